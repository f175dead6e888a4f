mod accounting;
mod formats;

use super::*;
use crate::files::FileErrorKind;
use proptest::prelude::*;

fn flags() -> Options {
    Options { wording: Wording::Flags, ..Options::default() }
}

fn column(typed: &str) -> Options {
    Options { column: Some(typed.into()), ..flags() }
}

fn over(alphabet: &str) -> Options {
    Options { alphabet: Some(alphabet.parse().unwrap()), ..flags() }
}

fn by(unit: Unit) -> Options {
    Options { by: Some(unit), ..flags() }
}

fn tape(text: &str, options: &Options) -> Result<Tape, FileError> {
    read(text.as_bytes(), Path::new("t"), options)
}

/// The values with spaces between, or the symbols if they have no legend; then any warnings. Or else the error.
fn outcome(text: &str, options: &Options) -> (String, String) {
    outcome_of(text.as_bytes(), options)
}

fn outcome_of(file: &[u8], options: &Options) -> (String, String) {
    match read(file, Path::new("t"), options) {
        Ok(Tape { alphabet, symbols, legend, warnings }) => {
            let values: Vec<String> = symbols.iter().map(|&symbol| legend.value(&alphabet, symbol)).collect();
            (values.join(if legend.is_empty() { "" } else { " " }), warnings.join("\n"))
        }
        Err(error) => (String::new(), error.headline()),
    }
}

/// Each case is a file, its values, and part of the message, which is empty just if there must be none.
#[track_caller]
fn assert_read(options: &Options, cases: &[(&str, &str, &str)]) {
    let wrong = cases.iter().filter_map(|&(text, values, message)| {
        let (found, said) = outcome(text, options);
        let is_right = found == values && said.contains(message) && said.is_empty() == message.is_empty();
        (!is_right).then(|| format!("{text:?} gave {found:?} and {said:?}"))
    });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn runs_and_grids_are_read_by_character() {
    assert_read(
        &flags(),
        &[
            ("0110\n1001\n10", "0110100110", ""),
            ("01101 10010\n10010 01101\n", "01101100101001001101", ""),
            ("abba\nbaab\nabba\nbaab\n", "abbabaababbabaab", ""),
            ("a, a, b\na a\tb\naab", "aabaabaab", ""),
            ("H,T,T\nT,T,H\nH,H,T\n", "HTTTTHHHT", ""),
            ("a;b\nb;a\n", "abba", ""),
            ("ATG GCC ATG GCC TAA", "ATGGCCATGGCCTAA", ""),
            ("RPS\nRRPSS\nPS\n", "RPSRRPSSPS", ""),
            ("abcde\nabc\nabcdeab\nabc\n", "abcdeabcabcdeababc", ""),
            ("14159 26535 89793", "141592653589793", ""),
            ("the cat sat on a mat, and\nthen it left", "thecatsatonamatandthenitleft", ""),
            ("+-+\n--+\n", "+-+--+", ""),
            ("b\na\na\na\na\na\na\n", "baaaaaa", ""),
            (">><\n<>>\n", ">><<>>", ""),
            ("Coin tosses\nHTTHT\nTTHHT\n", "HTTHTTTHHT", ""),
            ("正，反，正", "正反正", ""),
        ],
    );
}

#[test]
fn lists_are_read_by_value() {
    assert_read(
        &flags(),
        &[
            ("Heads\nTails\n\nHeads\n", "Heads Tails Heads", ""),
            ("rock paper rock scissors", "rock paper rock scissors", ""),
            ("kruuna;klaava;klaava;kruuna", "kruuna klaava klaava kruuna", ""),
            ("1, -1, -1,\n1, 1, -1,\n", "1 -1 -1 1 1 -1", ""),
            ("1.0\n0.0\n1\n0.000e+00\n", "1.0 0.0 1.0 0.0", ""),
            ("7\n11\n5\n12\n7\n", "7 11 5 12 7", ""),
            ("\"H\"\n\"T\"\n\"H\"\n", "HTH", ""),
            ("['H', 'T', 'T']", "HTT", ""),
            ("[\n  true,\n  false,\n  true\n]\n", "true false true", ""),
            ("0, 1, 1, 0, 1, ...", "01101", ""),
            ("A010060 ,0,1,1,0,1,0,", "011010", ""),
            ("go up\nstay\ngo up\nstay\nstay\n", "go up stay go up stay stay", ""),
            ("roll\n1\n2\n6\n", "126", ""),
            ("roll\n10\n11\n12\n", "10 11 12", ""),
            ("moneda\nH\nT\nT\n", "HTT", ""),
            ("Heads or Tails\n\nresult\nHeads\nTails\n", "Heads Tails", ""),
            ("My 6 tosses\nH,T,T\nT,H,H\n", "HTTTHH", ""),
            ("result\nH\nT\nT\nH\nresult\nT\nT\n", "HTTHTT", "`result` on line 6 repeats the heading"),
            ("sep=,\na,b,b\n", "abb", ""),
            ("✊✋✌\u{FE0F}✊✌", "✊✋✌✊✌", ""),
            ("👍🏽👎👍🏿👍🏽🇫🇷🇩🇪1\u{FE0F}\u{20E3}", "👍🏽 👎 👍🏿 👍🏽 🇫🇷 🇩🇪 1\u{20E3}", ""),
            ("Heads\nheads\nTails\n", "Heads Heads Tails", "`heads`, on line 2, was read as `Heads`"),
            ("H\nT\nH\nT\nH\nedge\nT\nH\nT\nH\n", "H T H T H edge T H T H", "only once: `edge` (line 6)"),
        ],
    );
}

#[test]
fn a_table_is_read_by_the_column_that_is_left() {
    assert_read(
        &flags(),
        &[
            ("toss,side\n1,H\n2,T\n3,T\n", "HTT", ""),
            ("1,H\n2,T\n", "HT", ""),
            ("Flip #1: H\nFlip #2: T\nFlip #3: T\n", "HTT", ""),
            ("Wert\n1,0\n0,0\n0,0\n1,0\n0,0\n", "1,0 0,0 0,0 1,0 0,0", ""),
            ("n,side,note\n1,H\n2,T\n3,T,late\n4,H\n5,H\n", "", "3 `note`"),
            ("Tosses, March\n\ntoss,side\n1,H\n,\n2,T\n3,T\n", "HTT", ""),
            ("sep=;\nTosses;;\n;;\nn;time;side\n1;0,5;H\n2;1,25;T\n3;2,0;T\n", "HTT", ""),
            ("when\tmove\n2024-01-05 10:00\trock\n2024-01-05 10:01\tpaper\n", "rock paper", ""),
            ("\"\",\"x\"\n\"1\",\"a, b\"\n\"2\",\"c\"\n\"3\",\"a, b\"\n", "a, b c a, b", ""),
            (",0\n0,1\n1,0\n2,0\n", "100", ""),
            ("# b-file\n0 0\n1 1\n2 1\n3 0 # a note\n4 1\n", "01101", ""),
            ("1 2\n2 3\n3 5\n4 7\n5 11\n", "2 3 5 7 11", ""),
            ("1 1\n2 2\n3 3\n4 4\n5 5\n", "12345", ""),
            ("-1 1\n0 -1\n1 1\n", "1 -1 1", ""),
            ("Toss 1: H\nToss 2: T\nToss 3: T\n", "HTT", ""),
            ("game,round,move\n1,1,R\n1,2,P\n1,3,P\n2,1,S\n2,2,R\n", "RPPSR", ""),
            ("| n | side |\n|---|---|\n| 1 | H |\n| 2 | T |\n", "HT", ""),
            ("id,flips\n1,HTTHTHHHTT\n2,TTHT\n", "HTTHTHHHTTTTHT", ""),
            ("n,side\n1,H\n2,T\nn,side\n3,T\n", "HTT", ""),
            ("n,side\n1,H\n2,T\n3,T\nTotal,3\n", "HTT", "line 5 has no number"),
            ("n,side\n1,H\n2,T\n3,T,H\n4,H\n", "", "t:4:5: this row has more cells"),
            ("n,side\n1,H\n2,T\n3,\"T\n4,H\n", "", "t:4:3: this double quote is never closed"),
        ],
    );
}

#[test]
fn any_other_table_is_refused_with_its_columns() {
    let log = "round,you,\"the bot\"\n1,rock,paper\n2,paper,paper\n3,rock,scissors\n";
    let listing = "1 `round` (1, 2, 3, …); 2 `you` (rock, paper, rock, …); 3 `the bot` (paper, paper, scissors, …). Choose one with --column NAME or --column N";
    assert_read(
        &flags(),
        &[
            (log, "", listing),
            ("p1,p2\nR,P\nS,R\n", "", "2 `p2`"),
            ("rock,paper\npaper,paper\n", "", "give --by-value"),
            ("ann 0110101\nbob 1101001\n", "", "--column"),
            ("A1 0,1,1,0,1\nA2 1,1,0,1,0,0,1\n", "", "a sequence of its own"),
            ("@r1\nACGT\n+\nIIII\n", "", "FASTQ"),
        ],
    );
    assert_eq!(tape(log, &flags()).unwrap_err().kind(), FileErrorKind::NeedsColumn);
    assert_read(&column("The Bot"), &[(log, "paper paper scissors", "")]);
    assert_read(
        &column("2"),
        &[(log, "rock paper rock", ""), ("R,P\nS,R\n", "PR", ""), ("ann 0110\nbob 1101\n", "01101101", "")],
    );
    assert_read(&column("yuo"), &[(log, "", "Did you mean `you`?")]);
    assert_read(&column("0"), &[(log, "", "The columns, from 1, are")]);
    assert_read(
        &column("b"),
        &[("a,b\nb,a\na,a\n", "aa", ""), ("# a b\n1 H\n2 T\n", "HT", ""), ("b,b\n0,1\n1,1\n", "", "several")],
    );
    assert_read(&by(Unit::Value), &[("rock,paper\npaper,paper\n", "rock paper paper paper", "")]);
    let shown = columns(log.as_bytes(), Path::new("t")).unwrap();
    assert_eq!(
        shown.iter().map(|column| (&*column.name, column.is_set_aside)).collect::<Vec<_>>(),
        [("round", true), ("you", false), ("the bot", false)]
    );
}

#[test]
fn what_could_be_either_names_the_other_reading() {
    let moves = "jugada\nuno\ndos\nuno\ndos\ndos\nuno\n";
    assert_read(
        &flags(),
        &[
            ("10,11", "1011", "`10` was read as 2 symbols. If it is one value, give --by-value"),
            ("THT, H, H", "THTHH", "--by-value"),
            ("CC\nCD\nCC\nCD\n", "CCCDCCCD", "--by-value"),
            ("n,pair\n1,CC\n2,CD\n", "CC CD", "give --column 2 and give --by-character"),
            (&"A X\nB Y\n".repeat(4), &"AXBY".repeat(4), "give --column 1"),
            ("no no yes no no\nyes no no no yes\n", "no no yes no no yes no no no yes", "give --column 1"),
            ("1 0\n2 1\n3 1\n", "102131", "give --column 2"),
            (moves, "uno dos uno dos dos uno", "If it is data, give --no-heading"),
        ],
    );
    assert_read(&by(Unit::Value), &[("10,11", "10 11", "")]);
    assert_read(&by(Unit::Character), &[("10,11", "1011", ""), ("no\nyes\n", "noyes", "")]);
    assert_read(&Options { has_no_heading: true, ..flags() }, &[(moves, "jugada uno dos uno dos dos uno", "")]);
}

#[test]
fn a_missing_value_is_reported_and_not_scored() {
    assert_read(
        &flags(),
        &[
            ("n,side\n1,H\n2,\n3,T\n", "HT", "an empty cell on line 3"),
            ("n,side\n1,NA\n2,H\n3,T\n4\n", "HT", "2 missing values were left out, such as `NA`: lines 2, 5"),
            ("H\nT\n#N/A\nH\n", "HTH", "line 3"),
            ("H,T,,H", "HTH", "line 1"),
            ("HTTH\nNA\nTTHT\n", "", "t:2:1: `NA` looks like a missing value"),
            (&format!("{}NA\nH\n", "H\n".repeat(600_000)), &"H".repeat(600_001), "line 600001"),
        ],
    );
}

#[test]
fn an_odd_cell_at_the_top_is_not_taken_for_a_heading() {
    assert_read(
        &flags(),
        &[
            ("n,side\ninf,H\n2,T\n3,H\n4,H\n5,T\n", "THHT", "line 2 has no number"),
            ("n,side\n１,H\n2,T\n#REF!,H\n4,H\n5,T\n", "HTHHT", ""),
            ("roll\nabout\n1\n2\n1\n", "about 1 2 1", ""),
            ("roll\n#DIV/0!\n1\n２\n2\n", "1２２", "line 2"),
            ("toss,side\n1,\n2,\n3,\n", "", "only empty cells"),
            ("toss,side\n", "", "a heading with nothing under it"),
            ("```\nH\nT\nH\n```\n", "", "unclear"),
        ],
    );
}

#[test]
fn too_many_values_are_refused() {
    let numbered = |line: fn(usize) -> String| (0..300).map(line).collect::<String>();
    for text in [
        numbered(|n| format!("{n} {}\n", n * n)),
        numbered(|n| format!("{n}\n")),
        numbered(|n| format!("item{n:03}\n")),
    ] {
        assert_read(&flags(), &[(&text, "", "more than 128 distinct values")]);
    }
    assert_read(
        &over("HT"),
        &[("heads\nedge\ntails\nheads\n", "", "t:2:1: this tape has more distinct values than the alphabet `HT`")],
    );
}

#[test]
fn a_stated_alphabet_keeps_its_symbols_and_lends_them_to_values() {
    assert_read(&over("01"), &[("10,11", "1011", ""), ("n,bit\n1,0\n2,1\n3,2\n", "", "`2` is not in the alphabet")]);
    assert_read(&over("NA"), &[("NA\nN\nA\n", "NANA", "")]);
    assert_read(&over("-1"), &[("1,-1", "1-1", "")]);
    assert_read(&over("👍🏽".replace('🏽', ",🏽").as_str()), &[("👍🏽👍", "👍🏽👍", "")]);
    let words = tape("tails\nheads\n", &over("HT")).unwrap();
    assert_eq!(
        (words.alphabet.spell(&words.symbols), words.values()),
        ("TH".into(), vec!["heads".into(), "tails".into()])
    );
}

#[test]
fn fasta_is_read_without_its_headings() {
    assert_read(
        &flags(),
        &[
            (">s1 Homo sapiens (human), complete\nACGT\nGGA\n", "ACGTGGA", ""),
            (";a note\n>s1\nacgtAC\n\n>s2\nTTn\n", "ACGTACTTN", "2 sequences were joined"),
        ],
    );
    assert_read(&over("ACGT"), &[(">s1\nacGT\n", "ACGT", "")]);
}

#[test]
fn a_long_file_is_read_across_its_pieces() {
    let sides = ["\"Heads, up\"", "Tails", "Tails"];
    let table: String = (0..200_000).map(|n| format!("{n},{}\r\n", sides[n % 3])).collect();
    let read = tape(&table, &flags()).unwrap();
    assert!(read.alphabet.spell(&read.symbols) == "HTT".repeat(66_667)[..200_000] && read.warnings.is_empty());
    assert_read(&flags(), &[(&format!("{table}200000,a,b\n"), "", "t:200001:10: ")]);
    let emoji = tape(&"👍🏽a👨\u{200D}👩".repeat(120_000), &flags()).unwrap();
    assert_eq!((emoji.symbols.len(), emoji.alphabet.size()), (360_000, 3));
}

#[test]
fn a_fault_far_into_a_tape_has_its_line_and_column() {
    let error = tape(&format!("{}{}(", "éb,b\r\n".repeat(300_000), "é".repeat(1_200_000)), &flags()).unwrap_err();
    assert!(error.headline().starts_with("t:300001:1200001: `(` cannot be a symbol"), "{error}");
}

#[test]
fn a_long_tapes_alphabet_is_sorted_however_late_a_symbol_comes() {
    for separator in ["", "\n"] {
        let text = format!("{}é{separator}ab", format!("d{separator}b{separator}").repeat(1_200_000))
            .replace("ab", &format!("a{separator}bd"));
        let read = tape(&text, &flags()).unwrap();
        assert_eq!(read.alphabet.to_string(), "abdé");
        assert!(read.alphabet.spell(&read.symbols) == text.replace('\n', ""));
    }
}

proptest! {
    #![proptest_config(crate::word::samples::seeded(2000))]

    /// Only a first line whose symbols never come again is in doubt.
    #[test]
    fn a_run_is_read_by_character_however_it_is_grouped_and_wrapped(
        letters in prop::sample::select(vec!["01", "12", "ab", "HT", "abc", "RPS", "ACGT", "+-", "123456", "0123456789", "LRUD"]),
        picks in prop::collection::vec(any::<prop::sample::Index>(), 2..200),
        group in 1..12usize,
        groups in 1..6usize,
        separator in prop::sample::select(vec![" ", ",", ", ", "\t"]),
    ) {
        let run: Vec<u8> = picks.iter().map(|pick| *pick.get(letters.as_bytes())).collect();
        let cells: Vec<&str> = run.chunks(group).map(|cell| str::from_utf8(cell).unwrap()).collect();
        let text = cells.chunks(groups).map(|row| row.join(separator)).collect::<Vec<_>>().join("\n");
        let (found, said) = outcome(&text, &flags());
        prop_assert!(found.as_bytes() == run || said.contains("looks like a heading"), "{text:?}: {found} {said}");
    }
}
