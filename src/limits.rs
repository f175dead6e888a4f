//! Every limit on input, in one place. `docs/formats.md` states them for users.

/// A browser has at most 4 GB, and a phone far less.
const fn fitting(desktop: usize, browser: usize) -> usize {
    if cfg!(target_family = "wasm") { browser } else { desktop }
}

/// Symbols in an alphabet.
pub(crate) const ALPHABET: usize = 128;
/// Stack symbols that a table may use beside the alphabet's.
pub(crate) const STACK_SYMBOLS: usize = 64;
/// Brackets open at once, in a word or a file.
pub(crate) const NESTING: usize = 32;
/// Symbols in a word's prefix and block, with the exponents multiplied out.
pub(crate) const WORD_SIZE: usize = 10_000_000;
/// Growing and fixed stretches in a word's block.
pub(crate) const WORD_TERMS: usize = 10_000;
/// States in a table or a word automaton.
pub(crate) const STATES: usize = 10_000;
/// The base of a word automaton.
pub(crate) const BASE: usize = 256;
/// A word automaton's states times its base.
pub(crate) const TRANSITIONS: usize = 200_000;
/// Rules in a table.
pub(crate) const RULES: usize = 50_000;
/// Conditions weighed while a table is checked for missing and doubled rules.
pub(crate) const RULE_CHECKS: u64 = 20_000_000;
/// The same for all of a level's machines together, with their sizes counted in.
pub(crate) const LEVEL_CHECKS: u64 = 2 * RULE_CHECKS;
/// Characters in one field of a rule.
pub(crate) const RULE_FIELD: usize = 1_000;
/// Characters in the name of a head.
pub(crate) const HEAD_NAME: usize = 32;
/// Heads of a machine.
pub(crate) const HEADS: usize = 16;
/// Predictors in a race.
pub(crate) const LANES: usize = 8;
/// Transitions with no guess (or, for heads, with no move) before a machine is stopped.
pub(crate) const IDLE_STEPS: u64 = 10_000_000;
/// Further idle transitions that each cell on the stack earns, so that a long walk is not cut short.
pub(crate) const IDLE_STEPS_PER_CELL: u64 = 1_000;
/// Cells on a stack.
pub(crate) const STACK_HEIGHT: usize = fitting(1_000_000_000, 100_000_000);
/// Symbols held in memory by a race with no trace, or by the judge.
pub(crate) const TAPE: usize = fitting(2_000_000_000, 120_000_000);
/// Symbols that `suffix` indexes. At 48 bytes each at most this is 2.4 GB, and every index fits in 31 bits.
pub(crate) const SUFFIX_SYMBOLS: usize = fitting(50_000_000, 2_000_000);
/// Counts that `oracle` keeps for a large alphabet, which then take under 600 MB.
pub(crate) const ORACLE_CELLS: usize = fitting(25_000_000, 2_000_000);
/// Symbols in which `detective` looks for a rule. It is the same in a browser, so that the guesses are.
pub(crate) const DETECTIVE_SYMBOLS: usize = 4_000_000;
/// Rounds of a race that keeps every guess.
pub(crate) const TRACED_ROUNDS: usize = fitting(100_000_000, 2_000_000);
/// Words in one search.
pub(crate) const SEARCH_WORDS: u64 = 4_000_000_000;
/// Bytes in a level, machine or replay file.
pub(crate) const FILE_BYTES: u64 = 4 << 20;
/// Items in any list in such a file.
pub(crate) const LIST_ITEMS: usize = RULES;
/// Bytes in a tape file.
pub(crate) const TAPE_FILE_BYTES: u64 = fitting(1 << 30, 64 << 20) as u64;
/// Bytes in one row of a table, or one cell of a list.
pub(crate) const TAPE_ROW_BYTES: usize = 16 << 20;
/// Groups in a tape file.
pub(crate) const TAPE_GROUPS: usize = 100_000;
/// Bytes in a tape file that is parsed whole, such as JSON or a workbook, and in all of its cells.
pub(crate) const SHEET_FILE_BYTES: u64 = fitting(64 << 20, 16 << 20) as u64;
/// Its rows times its columns.
pub(crate) const SHEET_CELLS: usize = 10_000_000;
/// Bytes in a workbook once it is unpacked.
#[cfg(not(target_family = "wasm"))]
pub(crate) const WORKBOOK_BYTES: u64 = 128 << 20;
/// Sheets of a workbook that are looked through for one with cells.
#[cfg(not(target_family = "wasm"))]
pub(crate) const WORKBOOK_SHEETS: usize = 8;
/// Characters in one value of a tape.
pub(crate) const TAPE_VALUE: usize = 200;
/// Tags in a JFLAP file, not counting those that close another.
pub(crate) const XML_TAGS: usize = 500_000;
/// Attributes on one tag of a JFLAP file.
pub(crate) const XML_ATTRIBUTES: usize = 32;
/// Machines written inside one level.
pub(crate) const LEVEL_MACHINES: usize = 12;
/// Words in a Build goal.
pub(crate) const BUILD_WORDS: usize = 12;
/// Machines in a crowd.
pub(crate) const CROWD: usize = 3;
/// Rounds against a crowd.
pub(crate) const CROWD_ROUNDS: u64 = 60;
/// Symbols in the alphabet of a crowd, a call or a mystery, each of which has a key on screen.
pub(crate) const PUZZLE_SYMBOLS: usize = 4;
/// Tiles in a hidden word's rule.
pub(crate) const HIDDEN_TILES: usize = 40;
/// Tiles in a rule that is called.
pub(crate) const CALLED_TILES: usize = 1_000;
/// Symbols of a hidden word that can be turned over.
pub(crate) const HIDDEN_SYMBOLS: u64 = 200;
/// Moves in a mystery's test.
pub(crate) const TEST_MOVES: u64 = 30;
/// Bytes that the search for a best tape may hold.
pub(crate) const SEARCH_BYTES: usize = fitting(512 << 20, 64 << 20);
