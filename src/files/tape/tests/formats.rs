//! The formats that have a parser of their own, and the choice of rows and groups.

use super::*;
use std::io::{Cursor, Write};

/// A workbook with these sheets, each given as the XML of its rows.
pub(super) fn workbook(sheets: &[&[u8]]) -> Vec<u8> {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |part: &dyn Fn(usize) -> String| (0..sheets.len()).map(part).collect::<String>();
    let relation =
        |id: usize, kind, to: &str| format!(r#"<Relationship Id="r{id}" Type="{RELATIONS}/{kind}" Target="{to}"/>"#);
    let relations = |all: String| format!("<Relationships>{all}</Relationships>");
    let names = each(&|n| format!(r#"<sheet name="S{n}" sheetId="{n}" r:id="r{n}"/>"#));
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, bytes: &[u8]| {
        zip.start_file(
            name,
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )
        .unwrap();
        zip.write_all(bytes).unwrap();
    };
    add("_rels/.rels", relations(relation(0, "officeDocument", "xl/workbook.xml")).as_bytes());
    add("xl/_rels/workbook.xml.rels", relations(each(&|n| relation(n, "worksheet", &format!("s{n}.xml")))).as_bytes());
    add(
        "xl/workbook.xml",
        format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{names}</sheets></workbook>"#).as_bytes(),
    );
    add("xl/styles.xml", br#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#);
    for (n, rows) in sheets.iter().enumerate() {
        add(&format!("xl/s{n}.xml"), &[b"<worksheet><sheetData>", *rows, b"</sheetData></worksheet>"].concat());
    }
    zip.finish().unwrap().into_inner()
}

pub(super) fn sheet_row(cells: &[&str]) -> String {
    let cell = |text: &&str| {
        format!(r#"<c t="inlineStr"><is><t>{}</t></is></c>"#, text.replace('&', "&amp;").replace('<', "&lt;"))
    };
    format!("<row>{}</row>", cells.iter().map(cell).collect::<String>())
}

fn grouped_by(group: &str) -> Options {
    Options { group: Some(group.into()), ..flags() }
}

fn only(conditions: &[(&str, &str)]) -> Options {
    Options { conditions: conditions.iter().map(|&(column, value)| (column.into(), value.into())).collect(), ..flags() }
}

/// `ann:HT bob:T`, and the warnings.
fn groups(text: &str, options: &Options) -> (String, String) {
    let Groups { whole, each } = read_groups(text.as_bytes(), Path::new("t"), options).unwrap();
    assert!(each.iter().all(|(_, tape)| tape.alphabet == whole.alphabet));
    let each: Vec<String> =
        each.iter().map(|(name, tape)| format!("{name}:{}", tape.alphabet.spell(&tape.symbols))).collect();
    (each.join(" "), whole.warnings.join("\n"))
}

#[test]
fn json_of_any_shape_is_a_table() {
    assert_read(
        &flags(),
        &[
            (r#"["\u00e9", "a\"b", "\u00e9"]"#, "é a\"b é", ""),
            ("[100, 1000, 1011]", "100 1000 1011", ""),
            (r#"["H", null, "", "T"]"#, "HT", "2 missing values were left out, such as `null`: rows 2, 3"),
            (r#"["HTTH", "TTHT"]"#, "HTTH TTHT", "--by-character"),
            (r#"{"flips": "HTTH"}"#, "HTTH", ""),
            (r#"{"seed": 7, "by": {"name": "ann"}, "flips": ["H", "T", "T"]}"#, "HTT", ""),
            (r#"{"data": {"trials": [{"n": 1, "key": "f"}, {"n": 2}, {"key": "j", "n": 3}]}}"#, "fj", "row 2"),
            (r#"{"n": [1, 2, 3], "key": ["f", "j", "j"]}"#, "fjj", ""),
            (r#"{"n": {"0": 1, "1": 2}, "key": {"0": "f", "1": "j"}}"#, "fj", ""),
            (r#"[["n", "side"], [1, "H"], [2, "T"], [3, "T"]]"#, "HTT", ""),
            ("[1, \"H\"]\n[2, \"T\"]\n", "HT", ""),
            (r#"[{"you": "R", "bot": "P"}, {"you": "S", "bot": "R"}]"#, "", "1 `you` (R, S, …); 2 `bot`"),
            (r#"[{"key": "f", "key": "j"}]"#, "", "row 1 has two values"),
            ("{\"key\": \"f\"}\n{\"key\" \"j\"}\n", "", "t:2:8: this is not valid JSON"),
            ("[]", "", "no symbols"),
        ],
    );
    let nested =
        r#"[{"who": "ann", "trials": [{"key": "f"}, {"key": "j"}]}, {"who": "bob", "trials": [{"key": "j"}]}]"#;
    assert_eq!(groups(nested, &grouped_by("who")), ("ann:fj bob:j".into(), String::new()));
    assert_read(&column("key"), &[(nested, "fjj", "--group who")]);
    assert_read(&column("key"), &[(r#"[{"key": "f", "shown": [1, 2]}, {"key": "j"}]"#, "fj", "row 2")]);
    assert_eq!(tape(r#"{"flips": "HTTH"}"#, &flags()).unwrap().symbols.len(), 4);
    let long = format!("[{}1]", "0, ".repeat(400_000));
    assert_eq!(tape(&long, &flags()).unwrap().symbols.len(), 400_001);
}

#[test]
fn a_workbook_is_read_by_its_first_sheet_with_cells() {
    let said =
        |sheets: &[&str]| outcome_of(&workbook(&sheets.iter().map(|it| it.as_bytes()).collect::<Vec<_>>()), &flags());
    let timed = |(n, bit)| format!(r#"<row><c s="1"><v>45000.{n}</v></c><c><v>{bit}</v></c></row>"#);
    let rows =
        sheet_row(&["# by hand"]) + &sheet_row(&["when", "bit"]) + &(1..).zip([0, 1, 1]).map(timed).collect::<String>();
    assert_eq!(said(&["", &rows, ""]), ("011".into(), String::new()));
    let (values, warning) = said(&[&rows, &rows]);
    assert!(values == "011" && warning.contains("only its first sheet, `S0`"), "{warning}");
    let (values, warning) = said(&[&(rows + r#"<row><c s="1"><v>45001</v></c><c t="e"><v>#N/A</v></c></row>"#)]);
    assert!(values == "011" && warning.contains("`#N/A` on row 6"), "{warning}");
    assert!(said(&[&sheet_row(&["side"])]).1.contains("no symbols"));
    for other in [&b"PK\x03\x04 cut short"[..], b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"] {
        assert!(outcome_of(other, &flags()).1.contains("save it as .xlsx or CSV"));
    }
}

#[test]
fn json_or_a_workbook_past_a_limit_is_refused() {
    let refuse = |input: &mut dyn Read, limit: &str| {
        let error = read(input, Path::new("t"), &flags()).unwrap_err();
        assert!(error.kind() == FileErrorKind::TooLarge && error.cause.contains(limit), "{error}");
    };
    refuse(&mut "[".repeat(100_000).as_bytes(), "32 brackets");
    refuse(&mut r#"{"a":"#.repeat(33).as_bytes(), "32 brackets");
    refuse(&mut b"PK\x03\x04".chain(std::io::repeat(0)), "64 MB");
    let sparse: String = (0..4000).map(|n| format!("{{\"k{n}\": 1}}\n")).collect();
    refuse(&mut sparse.as_bytes(), "10,000,000 cells");
    refuse(&mut format!(r#"{{"a": [{}0]}}"#, "0,".repeat(limits::SHEET_CELLS)).as_bytes(), "10,000,000 cells");
    refuse(&mut &workbook(&[br#"<row><c r="XFD1048576"><v>1</v></c></row>"#])[..], "10,000,000 cells");
    let mut packed = workbook(&[b""]);
    let entry = packed.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    packed[entry + 24..][..4].copy_from_slice(&(1u32 << 30).to_le_bytes());
    refuse(&mut &packed[..], "128 MB unpacked");
}

#[test]
fn what_a_program_or_a_database_prints_around_a_sequence_is_no_part_of_it() {
    assert_read(
        &flags(),
        &[
            ("> x\n [1] \"go up\" \"stay\"\n [3] \"go up\"\n", "go up stay go up", ""),
            ("[1] H T <NA> T\nLevels: H T\n", "HTT", "`<NA>`"),
            ("[1] 0 1\n[1] 1 1\n", "0111", "2 sequences were joined"),
            ("[1] 0 1\nWarning message:\n", "", "line 2 is no part"),
            ("%S A1 1,1,2,\n%T A1 10\n%V A1 1,-1,2,\n%W A1 -10\n%N A1 Signs, 1,2\n", "1 -1 2 -10", ""),
            ("%S A1 0,1\n%S A2 1,1\n", "", "several entries"),
            (
                "LOCUS       X  6 bp\nFEATURES  x\nORIGIN\n   1 acg tta\n//\nLOCUS   Y\nORIGIN\n   1 gg\n//\n",
                "acgttagg",
                "joined",
            ),
            ("ID   X; 6 BP.\nSQ   Sequence 6 BP;\n     acgtta      6\n//\n", "acgtta", ""),
            ("x <- c(0, 1, 1)", "011", ""),
            ("flips = ['H', 'T',\n  'T']\n", "HTT", ""),
            ("array([0, 1, 1])", "011", ""),
            ("# Thue\nt = 0110\n", "0110", ""),
            ("a(n)=1,-1,1,…", "1 -1 1", ""),
            ("tosses: HTTH THHT", "HTTHTHHT", ""),
            ("a = 0, 1, 1, 0\nb = 1, 0, 0, 1, 1\n", "", "a sequence of its own"),
            ("HTTH…\n", "HTTH", ""),
            ("-.-. --.- ...", "-.-.--.-...", ""),
            ("ab=ba", "ab=ba", ""),
        ],
    );
    let written = in_place("abb...", &flags()).unwrap();
    assert_eq!(written.alphabet.spell(&written.symbols), "abb...");
}

#[test]
fn a_value_is_not_dropped_for_looking_like_something_else() {
    let moves = "move stay move stay stay move stay turn turn turn stay stay turn turn turn turn turn turn turn stay";
    let numbered: String = moves.split(' ').enumerate().map(|(t, step)| format!("{t},{step}\n")).collect();
    assert_read(
        &flags(),
        &[
            (&moves.replace(' ', "\n"), moves, ""),
            (&format!("t,move\n{numbered}"), moves, ""),
            ("red\n#00f\nred\ngreen\n", "red red green", "`#00f` on line 2 looks like a comment"),
            ("n,answer\n1,Low\n2,None\n3,Low\n", "Low Low", "If it is a value, give --by-value"),
            ("side,n\n#red,1\nH,2\nT,3\n", "HT", "`#red,1` on line 2 looks like a comment"),
            ("roll\nabout 1\n2\n3\n4\n", "234", "`about 1`, on line 2, was taken for a heading"),
            ("x\nHeads\nTails\nTails\nHeads\nTails\n", "Heads Tails Tails Heads Tails", "--no-heading"),
            ("choice\nresult\nH\nT\nT\n", "HTT", "`result`, on line 2, was taken for a heading"),
            ("move, H, T, H, H, T", "HTHHT", "`move`, on line 1, was taken for a heading"),
            ("1,Tails\n5,Tails\n7,Tails\n", "", "Choose one"),
            ("side\nH\n\"\"\nT\n", "HT", "an empty cell on line 3"),
            ("n,keys\n1,[0 1]\n2,[]\n3,\"[1, None]\"\n", "011", "2 missing values"),
            (&"0\t1\n1\t1\n".repeat(4), &"0111".repeat(4), "give --column 1"),
        ],
    );
    assert_read(&column("move"), &[(&format!("move\n{}", moves.replace(' ', "\n")), moves, "")]);
    assert_read(&Options { by: Some(Unit::Value), ..column("2") }, &[("n,a\n1,Low\n2,None\n", "Low None", "")]);
}

#[test]
fn a_constant_column_is_set_aside_and_watched() {
    let late: String =
        (0..9000).map(|n| format!("{n},{},{}\n", if n < 8000 { "easy" } else { "hard" }, n % 2)).collect();
    assert_read(
        &flags(),
        &[
            ("subject,trial,choice\n1,1,1\n1,2,2\n1,3,2\n", "122", ""),
            ("n,task,side\n1,coin,H\n2,coin,T\n3,coin,T\n", "HTT", ""),
            ("n,side\n1,H\n2,H\n3,H\n", "HHH", ""),
            ("n,you,bot\n1,R,P\n2,R,R\n3,R,S\n", "", "Choose one"),
            (&format!("n,task,bit\n{late}"), &"01".repeat(4500), "column `task` was set aside"),
            (&format!("n,workerId,bit\n{late}"), &"01".repeat(4500), "--group workerId"),
        ],
    );
    assert_read(&column("computer"), &[("n,player,computer\n1,R,P\n2,P,R\n", "PR", "")]);
}

#[test]
fn long_rows_are_read_like_any_other() {
    let names: Vec<String> = (0..1500).map(|n| format!("a_question_with_a_long_name_{n}")).collect();
    let wide = format!("{},side\n{1}H\n{1}T\n{1}T\n", names.join(","), "1,".repeat(1500));
    let noted = |note: &str| format!("n,note,side\n1,\"{note}\",H\n2,x,T\n3,y,T\n");
    let (one_line, many_lines) = (noted(&"a, b ".repeat(8000)), noted(&"a, b\n".repeat(8000)));
    for options in [column("side"), Options { by: Some(Unit::Value), ..column("side") }] {
        assert_read(&options, &[(&wide, "HTT", ""), (&one_line, "HTT", ""), (&many_lines, "HTT", "")]);
    }
    assert_read(&flags(), &[(&wide, "HTT", ""), (&one_line, "", "3 `side`")]);
}

#[test]
fn rows_are_chosen_and_grouped() {
    let log = "subject,block,choice\nann,1,H\nbob,1,T\nann,2,T\ncy,2.0,H\nbob,2,T\n";
    let choose = |options: Options| Options { column: Some("choice".into()), ..options };
    assert_read(&choose(only(&[("subject", "ann")])), &[(log, "HT", "")]);
    assert_read(&only(&[("subject", "ann"), ("block", "2"), ("1", "cy")]), &[(log, "TH", "")]);
    assert_read(&choose(only(&[("subject", "dee")])), &[(log, "", "no row has what was asked for")]);
    assert_read(&choose(only(&[("subjcet", "ann")])), &[(log, "", "Did you mean `subject`?")]);
    assert_read(&grouped_by("subject"), &[(">s1\nACGT\n", "", "there is no column `subject`")]);
    assert_eq!(groups(log, &choose(grouped_by("subject"))), ("ann:HT bob:TT cy:H".into(), String::new()));
    assert_eq!(groups(log, &Options { group: Some("1".into()), ..only(&[("block", "2")]) }).0, "ann:T cy:H bob:T");
    let (each, warning) = groups("who,tosses\nann,HTTHTTHHT\n,HHHHHHHHH\nbob,NA\nann,TTTTTTTTH\n", &grouped_by("who"));
    assert!(each == "ann:HTTHTTHHTTTTTTTTTH bob:" && warning.contains("on line 3 is in no group"), "{each} {warning}");
}
