#include "analysis/rules/explanations.h"

static const Explanation explanations[RULE_COUNT] = {
    [RULE_USAGE] =
        {"An option or operand on the command line is unknown, missing or has a value that cannot be used.",
         "Nothing was done, and the exit status is 2, so that a script can tell it from a failed check.",
         "Run the command with --help for its options and an example."},
    [RULE_IO] =
        {"A file could not be read or written, or a helper program such as gnuplot could not be run.",
         "The exit status is 2. An output file that already existed is left as it was.",
         "The message gives the system's reason: check the path, the permissions and the free space."},
    [RULE_SYNTAX] =
        {"The text does not follow the grammar of its format: a source, a table in firmware, a dump or a "
         "sequence.",
         "A guess at what was meant could put a wrong byte into a table. A missing comma in C, for one, "
         "joins two bytes.",
         "Look at the caret, and at the line before it. In a source, a statement ends at the end of its "
         "line or at `;`."},
    [RULE_UNKNOWN_NAME] =
        {"A setting, variable, level, column, chip, panel or rule is named that does not exist here.",
         "A misspelt setting that was passed over would leave the chip at its reset value without a word.",
         "Take the suggested spelling. Declare a variable of your own with `let`. `lutc chips CHIP` "
         "describes a controller."},
    [RULE_UNIT] =
        {"A value has no unit, or one of the wrong kind, such as volts for a phase's length.",
         "10 frames and 10 ms are different waveforms, so a bare number is never guessed at.",
         "Write the unit: V, mV, s, ms, frames, Hz, C, mA, mAs or Vms. Write a raw register value as `code "
         "0x36`."},
    [RULE_RANGE] =
        {"A value is not one that the chip or the format can hold: a voltage between two steps, a byte "
         "above 255, a phase of no frames.",
         "Rounding a voltage in silence would change the balance of every row that uses it.",
         "Choose one of the nearest values that the message names."},
    [RULE_COLUMNS] =
        {"A phase does not have one level for each column, or a `rows` header names columns that cannot go "
         "together.",
         "With a level missing, each later one would drive the wrong colour.",
         "Give every phase one level for each name after `rows`, and name each row once. Do not mix "
         "colours with transitions."},
    [RULE_MISSING_SETTING] =
        {"The output that was asked for contains a setting that belongs to the panel, such as `vcom` or "
         "the gate count.",
         "No default is safe: a wrong VCOM puts a DC voltage across every pixel for the whole of each "
         "update.",
         "Set it in the source or with -D, as in -D vcom=-1.2V, or name a `panel` for its size. The bare "
         "LUT builds without it."},
    [RULE_UNSUPPORTED] =
        {"The chip, or the output format, has no way to do what the input asks.",
         "Leaving the feature out would play something other than what was written.",
         "Remove what the message names, or choose a chip or format that has it. `lutc chips` says what "
         "each controller can do."},
    [RULE_CAPACITY] =
        {"A band needs more groups than the chip's LUT has, even after repeats have been found and long "
         "phases split.",
         "The chip plays exactly the frames that were written, or nothing is built.",
         "Use fewer different phases: give the strokes of a shake one length, so that they repeat, and "
         "change the rate less often. Where rows share their timing, let their edges fall together."},
    [RULE_LIMIT] =
        {"The input is past a stated limit on size, nesting, bands, phases or frames.",
         "The limits are far beyond any real waveform, and keep a damaged or generated file from taking "
         "all the time or memory.",
         "The message gives the limit. Split the input, or write long patterns with `repeat`."},
    [RULE_AMBIGUOUS] =
        {"The input can be read in more than one way, or holds several tables where one is needed.",
         "A wrong guess, such as hex for decimal or one chip's layout for another's, gives a table that "
         "looks valid and is not.",
         "Say which is meant, with --chip, --radix, --waveform, --band, --temp, --symbol or --line."},
    [RULE_ASSUMED] =
        {"The input does not say something that the result depends on, so a default was taken: the chip, "
         "the rails, the frame rate or what the rows mean.",
         "The figures are only as good as the assumption. A partial update read as targets looks badly "
         "unbalanced.",
         "State it: --chip NAME, --rows targets or --rows transitions, -D vsl=-12V, -D rate=50Hz."},
    [RULE_NO_TABLE] =
        {"The input holds no table that can be used, or none matches the choice on the command line.",
         "There is nothing to check or build, and a silent success would look like a pass.",
         "`lutc list FILE` shows the tables in a firmware source. Check the spelling after --waveform, "
         "--band or --symbol."},
    [RULE_NEEDS_COMPILER] =
        {"A table's bytes depend on code that would have to be compiled or run, such as a function call or "
         "a macro from another file.",
         "lutc reads firmware as text and never runs it.",
         "Define what is missing with --macro NAME=VALUE, or print the bytes from your own build and pass "
         "that dump."},
    [RULE_DC_BALANCE] =
        {"A loop of updates leaves a net impulse past the tolerance. A row's impulse is (source level - "
         "VCOM swing) x time, at the real rail voltages and each group's own rate. A target row is a loop "
         "by itself. Of transitions, black>black and white>white are loops, and so is black>white with "
         "white>black. The figure is the worst loop's impulse for each update in it. Where a rate or "
         "voltage is unknown and the balance cannot be worked out, that is a note, and an error in OTP.",
         "Impulse that adds up over many updates leaves ghosts and then stuck images, and the harm shows "
         "long after the waveform has passed by eye. No safe limit has been published. The default "
         "tolerance is one frame, the longest played, at the largest rail in use.",
         "Add or remove the frames that the finding names, or write `balance` ahead of the drawing phase "
         "and let the compiler do it in each band. For a partial update given as bare bytes, pass --rows "
         "transitions. `dc_tolerance = 2 frames` or `= 500 Vms` changes the tolerance."},
    [RULE_DC_MIXED] =
        {"Two waveforms pass alone, but a pixel that goes out by a transition of one and comes back by the "
         "other is left with a net impulse.",
         "It adds up only where a pixel keeps taking that route, as a clock's digit may. Nearly every "
         "vendor's pair of waveforms does it, so it is a note.",
         "Nothing, as a rule. If the route is common, have the firmware undo a partial change with a "
         "partial update before the full refresh."},
    [RULE_BALANCE_ADDED] =
        {"A `balance` statement was turned into these strokes, for this band.",
         "They are real drive: they take time and move the ink, so their place in the waveform matters.",
         "Nothing. Put `balance` ahead of the shaking or drawing phases if its strokes would spoil the "
         "picture."},
    [RULE_ROUNDING] =
        {"A length in time is not a whole number of frames and was rounded to the nearest, halves up; or "
         "the chip's line timing makes a rate close to the one asked for.",
         "The chip counts frames. Two lengths that cancel in milliseconds may not cancel after rounding.",
         "Give the length in frames, or as a multiple of the frame time."},
    [RULE_VOLTAGE_CODE] =
        {"A rail, VCOM or the end option holds a code that the datasheet does not list. It is only a note "
         "if the rail never plays, the code lies between two listed VCOM steps or is the chip's reset "
         "value, or the list is a sibling chip's. In OTP it is always an error.",
         "Nobody has said what voltage such a code makes, and the balance of a row that plays it may be "
         "unknown. It is also a sign of a table's tail being shifted by a byte.",
         "Set the value in volts, so that a listed code is written."},
    [RULE_RATE_CODE] =
        {"A frame rate code that the datasheet does not list is played. It is only a note if it sits in a "
         "group that never plays. In OTP, a code that is played is an error.",
         "The time, and the weight of those frames in the balance, rest on other chips' tables or are not "
         "known at all. On the SSD1680 this holds for code 0 and the codes above 7.",
         "Choose a listed rate; 50 Hz is the one that has been measured on the SSD1680. For imported "
         "bytes, -D rate=50Hz says what an unknown code plays."},
    [RULE_VOLTAGE_ORDER] =
        {"VSH2 is set above VSH1.",
         "The datasheet requires VSH1 to be at least VSH2, and does not say what happens otherwise.",
         "Lower `vsh2`, or swap the two rails and their levels in the phases."},
    [RULE_VOLTAGE_CLAMPED] =
        {"A source rail is set closer to the gate rail than the chip allows, so the chip will lower it "
         "without a sign.",
         "The ink gets less drive than the source says. The balance is worked out from the lowered "
         "voltage.",
         "Raise `vgh`, or set the rail to the voltage that the message gives."},
    [RULE_VCOM_LEVEL] =
        {"The VCOM row plays a level code that the chip forbids: code 3 on the SSD1680.",
         "What VCOM does then is not documented, so the voltage across every pixel is unknown. In imported "
         "bytes it often means that the table is another chip's.",
         "Use DC, VSH1 or VSL in the `vcom` column. Check --chip."},
    [RULE_LEVEL_CODE] =
        {"A source row or the power row plays a level code that the chip forbids or that has no known "
         "meaning.",
         "The voltage on those pixels is unknown, and so is their balance.",
         "Use one of the chip's named levels. Check --chip."},
    [RULE_REGISTER_CONFLICT] =
        {"Two settings contradict each other, one has no effect beside another, or the chip is known to "
         "change one.",
         "The panel gets something other than what the source seems to say.",
         "The message names the settings: change one of them."},
    [RULE_IDLE_ROW] =
        {"A row that has to change the pixel never has a voltage across it: a named colour, black>white or "
         "white>black. Rows known only by number are not checked.",
         "Those pixels keep the colour that they had. A column was probably left out or left at VSS.",
         "Give the row its drive. If it rests on purpose, as in an overlay that only darkens, waive the "
         "rule."},
    [RULE_SAME_ROWS] =
        {"Two rows that are to end in different colours get the same drive in every frame. Rows known only "
         "by number are not checked.",
         "The two colours will look alike. One column was probably copied from the other.",
         "Change one of the columns, or give both rows one name."},
    [RULE_LAST_PULSE] =
        {"The last drive of a row that is to end black pushes towards white, or the reverse. VSH1 drives "
         "to black and VSL to white, as in vendors' tables; VCOM's swing counts. Other colours, rows known "
         "only by number and chips of unknown polarity are not checked.",
         "The picture comes out inverted or washed out. Either the columns are swapped, or a balancing "
         "stroke comes after the drawing.",
         "Swap the columns, or move the stroke ahead of the drawing phase. Polarity belongs to the film: "
         "if yours is the other way round, waive the rule."},
    [RULE_DEAD_FIELD] =
        {"The LUT holds something that never plays: levels in a phase of no frames, or a repeat count or "
         "XON bit of a group that has none.",
         "It does no harm, but it may be drive that the author believes is played, and it comes alive when "
         "someone gives the phase a length.",
         "Nothing. `lutc decode --tidy` gives a source without it."},
    [RULE_BAND_GAP] =
        {"A temperature of the working range has no waveform, in a display mode that has some. The range "
         "is the panel's, or else the span of that mode's bands. A band covers LOW < T <= HIGH, in "
         "sixteenths of a degree. The panel's lowest temperature itself, and the sensor's 2 C of error at "
         "either end, get a note.",
         "With no match in OTP the display is not updated at all. Bands of 0 C .. 10 C and 11 C .. 50 C "
         "leave out everything from 10.0625 C to 11 C.",
         "Start each band where the one before ends, and let the outer ones reach past the working range. "
         "Name a `panel` so that only its range counts."},
    [RULE_BAND_OVERLAP] =
        {"Two bands of one display mode cover the same temperature. Outside OTP, a waveform without bands "
         "is taken to be picked by name and is not counted.",
         "The chip takes the last match, so the earlier band is not played there, although it says so.",
         "Let one band end where the next begins. Give a second waveform of the mode a range of its own, "
         "such as one about 100 C, or waive the rule if firmware picks them by name."},
    [RULE_BAND_UNREACHABLE] =
        {"No temperature selects a band or a filled OTP slot: later ones cover all of its range, or the "
         "range is empty.",
         "The waveform will never play, and another plays where it was meant to.",
         "The last match wins, so put a narrow band after the wide one, or correct its range."},
    [RULE_TIME_BUDGET] =
        {"The BUSY estimate is past `time_budget`, or the charge of one update is past `charge_budget`, or "
         "a budget is stated that cannot be checked.",
         "Cold bands are the longest, and are the ones least often tried against a watchdog or a coin "
         "cell.",
         "Shorten the band that the finding names, or raise the budget. The charge needs a `panel` with a "
         "current."},
    [RULE_GREY_ORDER] =
        {"The model in the source's `ink` block predicts a darker-named grey to come out lighter than its "
         "neighbour.",
         "Gradients would show bands in the wrong order. The model is a rough one and says nothing of "
         "ghosting.",
         "Lengthen or shorten the closing drive of one of the two, and confirm it on a panel."},
    [RULE_GREY_SPACING] =
        {"The model in the source's `ink` block predicts two greys to lie closer than `min_spacing_steps`.",
         "They may not be told apart. The model's own error is shown beside its predictions.",
         "Move the closing drives of the two apart, and confirm it on a panel."},
    [RULE_TABLE_LENGTH] =
        {"The number of bytes is not one that the chip's table can have. The message says whose table it "
         "looks like.",
         "The chip takes whatever it is sent: another controller's table, or one padded in the middle, "
         "plays as nonsense at full voltage.",
         "Name the right chip with --chip, or find the bytes that were lost or added."},
    [RULE_TABLE_MISALIGNED] =
        {"The byte count is right, but the fields look shifted: rate codes among the timings, say.",
         "One row too many in the middle and one too few at the end still adds up, and moves every later "
         "field.",
         "Count the rows of each section against the chip's layout. `lutc decode` shows how the chip reads "
         "it."},
    [RULE_TABLE_DECLARED_SIZE] =
        {"An array's declared size, or the length byte in a command list, differs from the number of bytes "
         "written.",
         "C pads a short initialiser with zeros, so a lost byte shifts the rest without a compiler "
         "warning. A wrong length byte swallows the next command.",
         "Find the missing or extra bytes. Correct the size only if the bytes are right."},
    [RULE_LIBRARY_LIMIT] =
        {"The driver library that the output is for cannot carry something that the waveform needs.",
         "The library would play the table with other settings than those that it was checked with.",
         "Send what the message names from your own code, or change the waveform to what the library sets."},
    [RULE_IMAGE_SIZE] =
        {"An OTP image, or a dump read from a part, does not have the size of the chip's OTP.",
         "Slots and ranges are found by address, so nothing in it can be trusted.",
         "Check --chip, and that the whole OTP was read or copied."},
    [RULE_MANIFEST_MISMATCH] =
        {"The manifest beside an OTP image describes another image.",
         "The display modes, VCOM and user ID live in the manifest, so the part would be burnt with "
         "another build's.",
         "Run `lutc otp build` again, and keep the two files together."},
    [RULE_CRC_MISMATCH] =
        {"The CRC of an image differs from the one that was recorded or given.",
         "The image has changed since it was built, or the part does not hold it. The chip's own CRC-16 is "
         "not published, so a value read from the chip can differ just because its parameters do.",
         "Do not burn it: build it again. For a value from the chip, find its parameters first with `lutc "
         "crc --solve`."},
    [RULE_READBACK_MISMATCH] =
        {"What was read back from a part differs from the image. Each difference is named by slot and "
         "field.",
         "The part will play something other than what was checked. A read of all 00 or all FF is more "
         "likely a wiring fault.",
         "Read it again. If the difference stays, reject the part."},
    [RULE_NOT_PROGRAMMABLE] =
        {"The image needs a bit in its erased state where the part already has it burnt.",
         "OTP bits go one way only, so the result would be a mix of the two images. Which value is the "
         "erased one is inferred.",
         "Use a blank part, or pin the new waveforms to slots that are still empty."},
    [RULE_LUT_RELOADED] =
        {"An update's 0x22 value has bit 4 set, which loads the OTP waveform over the LUT that was sent.",
         "The panel updates, so all looks well, but your table never plays.",
         "Use a value without bit 4: 0xC7, or 0xCF in display mode 2."},
    [RULE_LUT_MISSING] =
        {"An update starts with no waveform in the LUT register: none was sent or loaded, or a reset has "
         "cleared it since.",
         "The picture does not change, or the chip plays whatever the register holds.",
         "Send the LUT after the last reset, or set bit 4 of 0x22 to load it from OTP."},
    [RULE_SETTING_OVERWRITTEN] =
        {"A setting is undone, by a reset, an OTP load or a second write, before any update has used it.",
         "The update runs with other values than the code suggests.",
         "Send the setting after whatever undoes it, or remove it."},
    [RULE_COMMAND_LENGTH] =
        {"A command is followed by fewer or more data bytes than it takes.",
         "A short write leaves old values in the rest of the register. The six bytes after a 153-byte LUT "
         "set no voltage when they are sent with it: they have commands of their own.",
         "Send the number of bytes that the message gives."},
    [RULE_SENT_WHILE_BUSY] =
        {"A command is sent while the chip is still busy with a reset, a load or an update.",
         "The chip may ignore it, and whether it does depends on timing, so the fault comes and goes.",
         "Wait for BUSY to end first."},
    [RULE_CAPTURE] =
        {"The channels of a logic capture cannot be matched to the SPI pins, or its bits do not make whole "
         "words.",
         "Bytes decoded from the wrong pins, or with a lost clock edge, are not the ones that were sent.",
         "Name the pins with --channel ROLE=NAME, give --wires 3 or 4, or capture again at a higher sample "
         "rate."},
    [RULE_FIT] =
        {"The measurements cannot support the fit: there are too few, they do not vary, or the model does "
         "not follow them.",
         "A curve through such points would give confident figures with nothing behind them.",
         "Add readings over a wider range, and check the columns and their units."},
    [RULE_UNCONFIRMED] =
        {"The result rests on a format or a sequence that is inferred and not documented for this chip. A "
         "fact from a sibling chip's datasheet, such as the SSD1680's frame rates, is only a note.",
         "Nothing in lutc has been tried on a panel, and here not even a datasheet vouches for it.",
         "Try it on a part that you can spare, and then waive the rule with what you found. `lutc chips` "
         "says how well each fact is known."},
    [RULE_NEVER_DRIVES] =
        {"No source row of the LUT ever differs from VCOM, or the LUT has no frames.",
         "An update with this waveform leaves the picture as it was. In OTP, that cannot be corrected.",
         "Give the rows their levels. If the waveform is only a pause on purpose, waive the rule."},
    [RULE_MODE_MISSING] =
        {"Every filled slot of an OTP image is in display mode 2. On the SSD1683, mode 1 is the three-colour "
         "layout.",
         "The usual full update, 0x22 = 0xF7, searches mode 1. It finds nothing, and the display is not "
         "updated.",
         "Add a mode 1 waveform. If your firmware asks only for mode 2 (0x22 = 0xFF), waive the rule."},
    [RULE_GATE_MARGIN] =
        {"VGH is less than 2 V above a positive source voltage that the waveform drives, or VGL is less than "
         "2 V below VSL. In OTP it is an error if there is no margin at all. No Solomon datasheet states a "
         "margin; 2 V is the one in the HX8717 manual.",
         "A pixel's transistor then cannot switch fully on or off. The pixel gets less voltage than lutc "
         "calculates with, so the picture and the DC balance are both wrong.",
         "Make `vgh` larger, or the source voltage smaller."},
    [RULE_RESERVED_CODE] =
        {"A setting has a value that this chip's datasheet reserves or does not allow, although a related "
         "chip may have it. For the option bits that are burnt with an OTP image, it is an error.",
         "What the chip does with such a value is not documented.",
         "Remove the setting, or check that the right chip is named."},
    [RULE_UNCHECKED] = {"An image has no real OTP map to be checked by, or a reading from a part has nothing "
                        "independent to be compared with.",
                        "Nothing is known to be wrong, but nothing was proved. With --strict the run fails.",
                        "The message says what is missing: usually the image's manifest, a layout, or a real "
                        "reading from the part."},
    [RULE_EXTERNAL_SENSOR] = {"A waveform is loaded from OTP for a temperature that was read from the "
                              "external sensor. That sensor is selected after every reset.",
                              "Most panels have no external sensor. The temperature is then not known, and "
                              "neither is the waveform that is chosen.",
                              "Send 18 80 after the reset to select the internal sensor. On a chip without "
                              "one, send the temperature with 0x1A."},
    [RULE_STALE_RAM] = {"A mode 2 update starts, RAM 0x26 does not contain the picture of the update before "
                        "it, and ping-pong was not switched on.",
                        "The chip chooses each pixel's LUT row from RAM 0x26 and RAM 0x24. With the wrong "
                        "old picture, some pixels are driven twice and others not at all.",
                        "Write the last picture to RAM 0x26 before the update, or switch ping-pong on with "
                        "0x37. If the OTP does that, nothing is wrong."},
    [RULE_POWER_OFF] =
        {"A command that burns, loads or measures is sent while the clock or the analog supply that it needs "
         "is off.",
         "The datasheet requires them. The command is taken to do nothing, so a part may stay blank.",
         "First send 0x22 with 0x80 (clock) or 0xC0 (clock and analog), then 0x20, and wait."},
    [RULE_PROGRAM_MODE] =
        {"An update starts after PGM (0x90), with no hardware reset between them.",
         "Only a hardware reset leaves program mode. What an update does in that mode is not documented.",
         "Pulse the reset pin after programming or reading the OTP, then send the settings again."},
};

const Explanation *rule_explanation(Rule rule) {
    return &explanations[rule];
}
