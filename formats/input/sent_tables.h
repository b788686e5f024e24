/* A command sequence or a capture as a project: one table for each LUT in it, with the registers as they
   stand when it first plays, and with the commands that lead to it as its init sequence. Without a LUT there
   is one table of registers. The findings of the replay are reported. */
#ifndef LUTC_FORMATS_INPUT_SENT_TABLES_H
#define LUTC_FORMATS_INPUT_SENT_TABLES_H

#include "formats/input/replay.h"

/* The tables' sequences, end to end, are the input's. Defines and the selection are left to the caller. */
bool project_from_sequence(Context *context, const Source *source, const Sequence *sequence,
                           const InputOptions *options, Project *project);
/* Of a capture, pixel data and the commands of repeated updates are left out. */
bool project_from_replay(Context *context, Replay *replay, const InputOptions *options, Project *project);

#endif
