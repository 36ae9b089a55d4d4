// What repairs cost, and why.
//
// A strategy gives each repair a cost: 1 for a slip of one token, less for a mistake that it is
// sure of, more for several tokens. Ranking turns that into surprise, in nats, and adds what else
// it knows. The figures were fitted to the mistakes that docs/recovery.md names, and rounded.
#pragma once

namespace aubade::detail::costs {

// Costs of pairs and runs.

/// A new pair is dear unless it looks like the usual one; see `pair_is_round`.
inline constexpr double new_pair = 1.45;
/// Brackets of the wrong kind are a common slip; brackets that were not meant are not.
inline constexpr double change_pair = 0.4;
inline constexpr double delete_pair = 0.9;
inline constexpr double delete_empty_pair = 1.1;
inline constexpr double change_separators = 0.5;
/// A run of marks is rarely meant, and two equal runs hardly ever. Two single marks often are.
inline constexpr double delete_run = 0.45;
inline constexpr double delete_twin_runs = 0.4;
inline constexpr double delete_twin_marks = 0.95;
/// What goes with the run may have been meant: the separator before it, or the letter of an escape.
inline constexpr double delete_with_separator = 0.9;
inline constexpr double delete_escape = 0.7;

/// Two tokens swapped leave all that was written. This multiplies `BurkeFisher::swap_cost`.
inline constexpr double swap = 0.75;

// Costs of layout.

/// The indentation is a second witness to where a closer belongs.
inline constexpr double closer_by_indentation = 0.5;
/// Unless the block has no line of its own: the text may just not be indented.
inline constexpr double closer_without_body = 2;
/// A block is most often the lines up to a blank one, or some of those. One line without the deeper
/// ones under it is a last resort. Of two levels, the nearer wins.
inline constexpr double shift_paragraph = 0.27;
inline constexpr double shift_statements = 0.32;
inline constexpr double shift_rest = 0.5;
inline constexpr double shift_line = 0.9;
inline constexpr double shift_per_step = 0.05;

// Characters and words.

/// A look-alike is pasted in or put there by an editor, and has one meaning.
inline constexpr double look_alike = 0.3;
/// A string that breaks off at the end of its line has surely lost its closing quote.
inline constexpr double close_token = 0.55;
/// Taken off for each mark that is left outside it: `f("a)` is `f("a")`, if both parse.
inline constexpr double mark_left_outside = 0.01;
/// To close it among its words turns some of them into code.
inline constexpr double close_among_words = 0.9;
/// Unless those are all names in use nearby: `f("%d, count)`.
inline constexpr double close_before_names = 0.4;
/// To close it lines later may swallow code.
inline constexpr double close_lines_later = 0.75;
/// Added if it did not break off, but ran on to the quote that opens the next string.
inline constexpr double close_run_on = 0.1;
/// For each bracket closed after such a repair at the end of the text: one cut explains them all.
inline constexpr double closer_after_cut = 0.125;
/// For each name, number or string that is made up among them.
inline constexpr double operand_after_cut = 2;
/// A bad escape or a misspelt terminator, between marks that show what was meant.
inline constexpr double mend_token = 0.3;
/// `2.` and `.5` are numbers elsewhere, but the mark may also be a stray one.
inline constexpr double finish_number = 0.6;
/// To cut from a string what it cannot hold loses some of the writer's text.
inline constexpr double cut_from_string = 1.2;

/// Quotes of another kind are a habit from another language.
inline constexpr double change_quotes = 0.55;
/// Two quotes that are no pair show where the string is, if neither is an apostrophe.
inline constexpr double mismatched_quotes = 0.4;
/// Added if there is no second one, which makes two mistakes.
inline constexpr double unclosed_quotes = 0.5;
/// A closing quote shows that a string was meant, though not where it starts.
inline constexpr double open_string = 0.6;
/// Taken off for each word of prose that it holds.
inline constexpr double word_in_string = 0.05;
/// Added if it would hold only a name in use nearby, as the quote is then a stray one.
inline constexpr double quote_used_name = 1.2;
/// For each quote that is taken to be part of the text, and each line break.
inline constexpr double inner_quote = 0.25;
inline constexpr double inner_line_break = 0.5;
/// Added if no word touches the first of those quotes, which then looks like a true end.
inline constexpr double likely_end_passed = 0.9;
/// Bare words where the grammar takes no name can only be text.
inline constexpr double quote_words = 0.7;
/// Where it takes names they are more often code that lacks a mark, unless there are many.
inline constexpr double quote_names = 3.2;
inline constexpr double quote_sentence = 2.6;
/// An escape with no quotes round it is one character, if the grammar has quotes for that.
inline constexpr double quote_escape = 0.35;
/// For each sign that bare text is code: an operator in it, or a mark at its start.
inline constexpr double code_in_quotes = 0.4;
/// For each mark in it at which the string could have ended.
inline constexpr double stop_in_quotes = 1.2;

// These multiply `Respell::cost`.

/// A word that is used again nearby is a name, however like a keyword it looks.
inline constexpr double respell_name = 2;
/// Two edits, or one in a very short word, lead to many words by chance.
inline constexpr double respell_far = 1.5;
/// A mark too few or too many, as `=` or `===` for `==`.
inline constexpr double respell_doubled = 0.9;
/// The same if the operator fitted where it stands, as it was then probably meant.
inline constexpr double respell_doubtful = 2.4;

// Surprise at a cost, and at what follows the repair.

inline constexpr double per_doubling_of_cost = 4;
/// A cost of 0 has no logarithm.
inline constexpr double least = 0.01;
/// Mistakes seldom come side by side. This is divided by two more than the tokens between them.
inline constexpr double next_error_at_once = 3;
/// For a repair that meets an error which a rival does not, by how many tokens further that gets.
inline constexpr double outrun_narrowly = 3;
inline constexpr double outrun_by_long_lead = 7;
inline constexpr double long_lead = 24;
/// For each line after the repair whose indentation disagrees with its nesting.
inline constexpr double misplaced_line = 3;

// Surprise at a slip, by the roles of its tokens.

/// Words are written on purpose, and marks by accident.
inline constexpr double delete_text = 4.4;
inline constexpr double delete_opener = -1;
inline constexpr double delete_operand = -0.2;
inline constexpr double delete_keyword = -0.6;
inline constexpr double delete_mark = -0.7;
inline constexpr double delete_separator = -2.4;
inline constexpr double delete_unknown = -1.9;
inline constexpr double delete_at_line_end = -1.2;
/// A text that is only unfinished should lose nothing, whatever it takes to finish it.
inline constexpr double loss_in_unfinished_text = 16;
/// Values that only lack their separators were all meant. This is for each that is lost.
inline constexpr double loss_in_unseparated_run = 16;
/// Closers are what people forget. A word or an operator that we put in is a guess.
inline constexpr double insert_closer = -2.4;
inline constexpr double insert_layout = -0.9;
inline constexpr double insert_opener = -0.6;
inline constexpr double insert_operand = 0.2;
inline constexpr double insert_keyword = 0.7;
inline constexpr double insert_separator = 0.7;
inline constexpr double insert_mark = 1;
/// Most of all they forget what ends a line, and the comma in a list.
inline constexpr double separator_ends_line = -4.7;
inline constexpr double layout_ends_line = -3;
inline constexpr double closer_ends_line = -2.3;
inline constexpr double mark_ends_line = 2.6;
inline constexpr double word_begins_line = -0.8;
inline constexpr double mark_begins_line = 1.2;
inline constexpr double comma_within_line = -2.5;
/// A phrase before a block is more often its head than a statement of its own.
inline constexpr double separator_before_block = 3;
/// A block ends where its paragraph does, or where the indentation goes back.
inline constexpr double closer_before_blank_line = -5;
inline constexpr double closer_before_dedent = -1.4;
inline constexpr double closer_before_indent = 0.7;
inline constexpr double closer_ends_text = 0.5;
inline constexpr double closer_after_opener = 1;
/// The pair that is left out is nearly always round, and takes in the rest of its line.
inline constexpr double pair_is_round = -3.8;
inline constexpr double pair_ends_line = -3.5;
/// A token is mistaken for one like it: `,` for `;`, `)` for `]`, `=` for `==`.
inline constexpr double replace = 0.7;
inline constexpr double replace_word = 1.1;
inline constexpr double replace_with_punctuation = -1.3;
inline constexpr double replace_with_its_like = -2.6;
inline constexpr double lengthen_mark = -1.7;
inline constexpr double double_mark = -4;
/// A mistake usually shows at once.
inline constexpr double per_doubling_of_distance = 0.1;

// How much each source of knowledge counts.

/// In a short text, the slips above are all that is known. In a long one its own habits say more.
inline constexpr double tokens_for_half_trust = 250;
inline constexpr double least_habits_weight = 0.26;
inline constexpr double most_habits_weight = 0.6;
inline constexpr double words_weight = 0.4;
inline constexpr double spacing_weight = 1.5;
/// A model knows much of what the slips and the habits would say.
inline constexpr double model_weight = 0.35;
inline constexpr double slips_weight_with_model = 0.9;
inline constexpr double least_habits_weight_with_model = 0.15;

}  // namespace aubade::detail::costs
