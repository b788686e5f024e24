/* Comments in a driver that waive a rule:

       // lutc: allow dc-balance "always followed by a full refresh"
       // lutc: allow-file dead-field "the vendor's tables, unchanged"

   The first applies to the line that it ends, or else to the next line of code; and to all that is found
   about a table that is declared there. The second applies to the whole file. */
#ifndef LUTC_FORMATS_INPUT_WAIVER_COMMENTS_H
#define LUTC_FORMATS_INPUT_WAIVER_COMMENTS_H

#include "lutc/model/project.h"

/* Turns the waived findings of the context into notes, and reports comments that are wrong or waive nothing.
 */
void waiver_comments_apply(Context *context, const Project *project);

#endif
