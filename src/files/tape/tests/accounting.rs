//! Random tapes in every format: nothing is dropped, merged or made into a symbol without a word.

use super::formats::{sheet_row, workbook};
use super::*;
use crate::word::samples::seeded;
use prop::sample::{Index, select};

/// No two of them are spellings of one value.
const VALUES: [&str; 26] = [
    "H", "T", "0", "1", "-1", "0.5", "12", "move", "stay", "turn", "result", "choice", "Total", "go up", "a,b", "x;y",
    "6\"", "it's", "é", "正", "👍🏽", "#red", "=1", "<b>", "12:30", "true",
];
const MISSING: [&str; 5] = ["NA", "None", "null", "#N/A", ""];
const FORMATS: usize = 15;
/// The formats before this one have columns.
const FIRST_LIST: usize = 9;
const UNDER_HEADING: usize = FORMATS - 1;

fn quoted(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\""))
}

/// `cells` as a file. Where the format has columns, they are under `choice`, and belong to `ann` and `bob` in turn.
fn written(format: usize, cells: &[&str]) -> (Vec<u8>, bool) {
    let rows = || (1..).zip(cells).map(|(n, &cell): (usize, _)| (n.to_string(), ["bob", "ann"][n % 2], cell));
    let json = |cell: &str| serde_json::Value::from(cell).to_string();
    let field = |cell: &str| {
        if cell.is_empty() || cell.contains([',', ';', '"', ' ']) { quoted(cell) } else { cell.to_owned() }
    };
    let joined =
        |write: &dyn Fn(&str) -> String, mark| cells.iter().map(|cell| write(cell)).collect::<Vec<_>>().join(mark);
    let table = |mark: &str| {
        let lines = rows().map(|(n, who, cell)| [&field(cell), &*n, who].join(mark) + "\r\n");
        ["choice", "trial", "who"].join(mark) + "\r\n" + &lines.collect::<String>()
    };
    let records =
        || rows().map(|(n, who, cell)| format!(r#"{{"trial": {n}, "who": "{who}", "choice": {}}}"#, json(cell)));
    let text = match format {
        0 => table(","),
        1 => table(";"),
        2 => table("\t"),
        3 => format!(r#"{{"trials": [{}]}}"#, records().collect::<Vec<_>>().join(",")),
        4 => records().collect::<Vec<_>>().join("\n"),
        5 => {
            let rows: String = rows().map(|(n, who, cell)| sheet_row(&[&n, who, cell])).collect();
            return (workbook(&[(sheet_row(&["trial", "who", "choice"]) + &rows).as_bytes()]), true);
        }
        6 => table("|"),
        7 => {
            let rows = rows().map(|(n, who, cell)| format!(r#"[{n}, "{who}", {}]"#, json(cell)));
            format!(r#"[["trial", "who", "choice"], {}]"#, rows.collect::<Vec<_>>().join(", "))
        }
        8 => {
            let (trials, players): (Vec<_>, Vec<_>) = rows().map(|(n, who, _)| (n, who)).unzip();
            serde_json::json!({"trial": trials, "who": players, "choice": cells}).to_string()
        }
        9 => format!("[{}]", joined(&json, ", ")),
        10 => format!(r#"{{"flips": [{}]}}"#, joined(&json, ",\n")),
        11 => format!("[1] {}", joined(&quoted, " ")),
        12 => format!("x <- c({})", joined(&quoted, ", ")),
        13 => joined(&field, ", "),
        _ => format!("choice\n{}\n", joined(&field, "\n")),
    };
    (text.into_bytes(), format < FIRST_LIST)
}

/// How many cells the warnings say were left out.
fn left_out(warnings: &[String]) -> usize {
    let count = |warning: &String| match warning.split_once(" were left out") {
        Some((start, _)) => start.split(' ').nth(1).unwrap().parse().unwrap(),
        None => usize::from(warning.contains(", and was left out")),
    };
    warnings.iter().map(count).sum()
}

fn values(tape: &Tape) -> Vec<String> {
    tape.symbols.iter().map(|&symbol| tape.legend.value(&tape.alphabet, symbol)).collect()
}

fn is_among<'a>(part: &[String], mut all: impl Iterator<Item = &'a &'a str>) -> bool {
    part.iter().all(|value| all.any(|cell| cell == value))
}

fn cells() -> impl Strategy<Value = Vec<&'static str>> {
    let kinds = (prop::collection::vec(select(&VALUES[..]), 2..5), prop::collection::vec(select(&MISSING[..]), 0..2));
    (kinds, prop::collection::vec(any::<Index>(), 6..60)).prop_map(|((values, missing), picks)| {
        let kinds = [&values[..], &values, &values, &missing].concat();
        picks.iter().map(|pick| *pick.get(&kinds)).collect()
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_cell_is_a_round_or_is_counted_in_a_warning(format in 0..FORMATS, cells in cells(), is_grouped: bool) {
        let (file, has_columns) = written(format, &cells);
        let options = match (has_columns, is_grouped) {
            (true, true) => Options { group: Some("who".into()), ..flags() },
            (true, false) => column("choice"),
            // With its heading among its values, a file is just like one that has no heading.
            (false, _) if format == UNDER_HEADING && cells.contains(&"choice") => column("choice"),
            (false, _) => flags(),
        };
        let shown = String::from_utf8_lossy(&file);
        let Groups { whole, each } = match read_groups(&file[..], Path::new("t"), &options) {
            Ok(groups) => groups,
            Err(error) => {
                let names_a_remedy = error.cause.contains("--") || error.cause.contains("state the alphabet");
                prop_assert!(names_a_remedy || error.cause.contains("no symbols"), "{shown}: {error}");
                return Ok(());
            }
        };
        let (found, said) = (values(&whole), whole.warnings.join("\n"));
        let is_exact = is_among(&found, cells.iter()) && found.len() + left_out(&whole.warnings) == cells.len();
        // The other reading of a cell or of the heading is named, and with it the sum is another.
        let is_in_doubt = said.contains("If it is one value") || said.contains("taken for a heading");
        prop_assert!(is_exact || is_in_doubt, "{shown}\ngave {found:?}\n{said}");
        if is_exact && !said.contains("comment") && !said.contains("heading") {
            let meant: Vec<&str> = cells.iter().copied().filter(|cell| !MISSING.contains(cell)).collect();
            prop_assert_eq!(&found, &meant, "{}", shown);
        }
        for (name, tape) in each.iter().filter(|_| is_exact) {
            prop_assert!(is_among(&values(tape), cells.iter().skip(usize::from(name == "bob")).step_by(2)), "{shown}");
        }
        prop_assert!(each.is_empty() || each.iter().map(|it| it.1.symbols.len()).sum::<usize>() == found.len());
    }

    #[test]
    fn bases_come_back_from_every_format(bases in "[ACGT]{8,300}", width in 8..80usize) {
        let lines: Vec<&str> = bases.as_bytes().chunks(width).map(|line| str::from_utf8(line).unwrap()).collect();
        let each = |write: fn(usize, &str) -> String| -> String {
            (0..).step_by(width).zip(&lines).map(|(before, line)| write(before, line)).collect()
        };
        for file in [
            format!(">s1 a cat\n{}", lines.join("\n")),
            format!("LOCUS       X\nORIGIN\n{}//\n", each(|before, line| format!("{:9} {line}\n", before + 1))),
            format!("ID   X; 9 BP.\nSQ   9 BP;\n{}//\n", each(|before, line| format!("  {line} {}\n", before + line.len()))),
        ] {
            prop_assert_eq!(outcome(&file, &flags()), (bases.clone(), String::new()), "{}", file);
        }
    }

    #[test]
    fn terms_come_back_from_every_format(terms in prop::collection::vec(-20..40i32, 6..60), offset in -1..3i32) {
        let terms: Vec<String> = terms.iter().map(i32::to_string).collect();
        let (first, rest) = terms.split_at(terms.len() / 2);
        for file in [
            format!("%I A000001\n%S A000001 {},\n%T A000001 {}\n%N A000001 1, 2\n", first.join(","), rest.join(",")),
            (offset..).zip(&terms).map(|(n, term)| format!("{n} {term}\n")).collect(),
            format!(" [1] {}\n[{}] {}\n", first.join(" "), first.len() + 1, rest.join(" ")),
        ] {
            let read = tape(&file, &flags()).unwrap();
            prop_assert_eq!((&values(&read), &read.warnings), (&terms, &Vec::new()), "{}", file);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// A workbook is damaged before it is packed too, since its checksums would stop most damage.
    #[test]
    fn a_damaged_tape_is_read_or_refused(
        seed in any::<Index>(),
        cells in cells(),
        edits in prop::collection::vec((any::<Index>(), 0..4usize, any::<Index>(), any::<u8>()), 1..6),
    ) {
        const MARKS: &str = "\" \n , ; \t # [ ] { } ( ) = ... \\ é \u{301} \u{FEFF} ， > // 99999999999 -1e308 [1] ' | sep=";
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/inputs");
        let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.file_name().unwrap().to_string_lossy().starts_with("tape-"));
        paths.sort();
        let which = seed.index(paths.len() + FORMATS + 4);
        let mut bytes = match which.checked_sub(paths.len()) {
            None => std::fs::read(&paths[which]).unwrap(),
            Some(format @ ..FORMATS) => written(format, &cells).0,
            Some(_) => br#"<row r="2"><c r="A2" s="1"><v>45000.5</v></c><c t="s"><v>0</v></c><c t="b"><v>1</v></c></row>"#.to_vec(),
        };
        for (place, length, mark, byte) in edits {
            let (at, marks) = (place.index(bytes.len() + 1), MARKS.split(' ').collect::<Vec<_>>());
            let put = if byte < 32 { vec![byte.wrapping_mul(37)] } else { mark.get(&marks).as_bytes().to_vec() };
            bytes.splice(at..bytes.len().min(at + length * length), put);
        }
        crate::fuzzing::tape(&if which < paths.len() + FORMATS { bytes } else { workbook(&[&bytes]) });
    }
}
