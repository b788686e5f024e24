/* The rules that many parts of lutc report. Every other rule is declared beside its check. */
#include "lutc/base/rules.h"

DECLARE_RULE(
    RULE_USAGE, .name = "usage", .severity = SEVERITY_ERROR, .summary = "the command line is wrong",
    .what =
        "An option or operand on the command line is unknown, missing or has a value that cannot be used.",
    .why = "Nothing was done, and the exit status is 2, so that a script can distinguish it from a failed "
           "check.",
    .fix = "Run the command with --help for its options and an example.");

DECLARE_RULE(
    RULE_IO, .name = "io", .severity = SEVERITY_ERROR,
    .summary = "a file or a helper program cannot be read, written or run",
    .what = "A file could not be read or written, or a helper program such as gnuplot could not be run.",
    .why = "The exit status is 2. An output file that already existed is left as it was.",
    .fix = "The message gives the system's reason: check the path, the permissions and the free space.");

DECLARE_RULE(RULE_SYNTAX, .name = "syntax", .severity = SEVERITY_ERROR,
             .summary = "the text cannot be parsed",
             .what = "The text does not follow the grammar of its format: a source, a table in firmware, a "
                     "dump or a sequence.",
             .why = "A guess at what was meant could put a wrong byte into a table. A missing comma in C, "
                    "for one, joins two bytes.",
             .fix = "Look at the caret, and at the line before it. In a source, a statement ends at the end "
                    "of its line or at `;`.");

DECLARE_RULE(
    RULE_UNKNOWN_NAME, .name = "unknown-name", .severity = SEVERITY_ERROR,
    .summary = "a setting, variable, level or other name is not known",
    .what = "A setting, variable, level, column, chip, panel or rule is named that does not exist here.",
    .why = "A misspelt setting that was ignored would leave the chip at its reset value without a warning.",
    .fix = "Take the suggested spelling. Declare a variable of your own with `let`. `lutc chips CHIP` "
           "describes a controller.");

DECLARE_RULE(RULE_UNIT, .name = "unit", .severity = SEVERITY_ERROR,
             .summary = "a value has the wrong unit, or none",
             .what = "A value has no unit, or one of the wrong kind, such as volts for a phase's length.",
             .why = "10 frames and 10 ms are different waveforms, so the unit of a number is never guessed.",
             .fix = "Write the unit: V, mV, s, ms, frames, Hz, C, mA, mAs or Vms. Write a raw register value "
                    "as `code 0x36`.");

DECLARE_RULE(
    RULE_RANGE, .name = "range", .severity = SEVERITY_ERROR,
    .summary = "a value is not one that the chip or the format can store",
    .what = "A value is not one that the chip or the format can store: a voltage between two steps, a byte "
            "above 255, a phase of no frames.",
    .why = "Rounding a voltage without a warning would change the balance of every row that uses it.",
    .fix = "Choose one of the nearest values that the message names.");

DECLARE_RULE(RULE_COLUMNS, .name = "columns", .severity = SEVERITY_ERROR,
             .summary = "the rows and their levels do not match",
             .what = "A phase does not have one level for each column, or a `rows` header names columns that "
                     "cannot go together.",
             .why = "With a level missing, each later one would drive the wrong colour.",
             .fix = "Give every phase one level for each name after `rows`, and name each row once. Do not "
                    "mix colours with transitions.");

DECLARE_RULE(
    RULE_MISSING_SETTING, .name = "missing-setting", .severity = SEVERITY_ERROR,
    .summary = "the output needs a setting that has no safe default",
    .what = "The output that was asked for contains a setting that belongs to the panel, such as `vcom` or "
            "the gate count.",
    .why =
        "No default is safe: a wrong VCOM puts a DC voltage across every pixel for the whole of each update.",
    .fix = "Set it in the source or with -D, as in -D vcom=-1.2V, or name a `panel` for its size. The LUT "
           "alone builds without it.");

DECLARE_RULE(RULE_UNSUPPORTED, .name = "unsupported", .severity = SEVERITY_ERROR,
             .summary = "the chip or the format cannot do what is asked",
             .what = "The chip, or the output format, has no way to do what the input asks.",
             .why = "Without the feature, the panel would get something other than what was written.",
             .fix = "Remove what the message names, or choose a chip or format that has it. `lutc chips` "
                    "says what each controller can do.");

DECLARE_RULE(RULE_LIMIT, .name = "limit", .severity = SEVERITY_ERROR,
             .summary = "the input is past a stated limit",
             .what = "The input is past a stated limit on size, nesting, bands, phases or frames.",
             .why = "The limits are far beyond any real waveform, and keep a damaged or generated file from "
                    "taking all the time or memory.",
             .fix = "The message gives the limit. Split the input, or write long patterns with `repeat`.");

DECLARE_RULE(
    RULE_AMBIGUOUS, .name = "ambiguous", .severity = SEVERITY_ERROR,
    .summary = "the input can be read in more than one way",
    .what = "The input can be read in more than one way, or contains several tables where one is needed.",
    .why = "A wrong guess, such as hex for decimal or one chip's layout for another's, gives a table that "
           "looks valid and is not.",
    .fix = "Say which is meant, with --chip, --radix, --waveform, --band, --temp, --symbol or --line.");

DECLARE_RULE(
    RULE_ASSUMED, .name = "assumed", .severity = SEVERITY_NOTE,
    .summary = "something had to be guessed or assumed",
    .what = "The input does not say something that the result depends on, so a default was taken: the chip, "
            "the rails, the frame rate or what the rows mean.",
    .why = "The figures are only as good as the assumption. A partial update read as targets looks badly "
           "unbalanced.",
    .fix = "State it: --chip NAME, --rows targets or --rows transitions, -D vsl=-12V, -D rate=50Hz.");

DECLARE_RULE(
    RULE_NO_TABLE, .name = "no-table", .severity = SEVERITY_ERROR,
    .summary = "the input contains no table that can be used",
    .what = "The input contains no table that can be used, or none matches the choice on the command line.",
    .why = "There is nothing to check or build, and a silent success would look like a pass.",
    .fix = "`lutc list FILE` shows the tables in a firmware source. Check the spelling after --waveform, "
           "--band or --symbol.");

DECLARE_RULE(RULE_REGISTER_CONFLICT, .name = "register-conflict", .severity = SEVERITY_WARNING,
             .waivable = true, .summary = "settings contradict each other, or the chip will change one",
             .what = "Two settings contradict each other, one has no effect beside another, or the chip is "
                     "known to change one.",
             .why = "The panel gets something other than what the source seems to say.",
             .fix = "The message names the settings: change one of them.");

DECLARE_RULE(
    RULE_COMMAND_LENGTH, .name = "command-length", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "a command has too few or too many data bytes",
    .what = "A command is followed by fewer or more data bytes than it takes.",
    .why = "A short write leaves old values in the rest of the register. The six bytes after a 153-byte LUT "
           "set no voltage when they are sent with it: they have commands of their own.",
    .fix = "Send the number of bytes that the message gives.");

DECLARE_RULE(
    RULE_UNCONFIRMED, .name = "unconfirmed", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "the output is based on a format or sequence that is inferred",
    .what =
        "The result is based on a format or a sequence that is inferred and not documented for this chip. A "
        "fact from a sibling chip's datasheet, such as the SSD1680's frame rates, is only a note.",
    .why = "Nothing in lutc has been tried on a panel, and no datasheet confirms this either.",
    .fix = "Try it on a part that you can spare, and then waive the rule with what you found. `lutc chips` "
           "says how well each fact is known.");

DECLARE_RULE(
    RULE_RESERVED_CODE, .name = "reserved-code", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "a setting has a value that the datasheet reserves",
    .what = "A setting has a value that this chip's datasheet reserves or does not allow, although a related "
            "chip may have it. For the option bits that are burnt with an OTP image, it is an error.",
    .why = "What the chip does with such a value is not documented.",
    .fix = "Remove the setting, or check that the right chip is named.");
