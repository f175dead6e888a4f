//! Files as people save them give the same result.

use crate::sandbox::{Sandbox, assert_has, fixture};
use unicode_normalization::UnicodeNormalization;

/// `text` in every encoding, with every line end, and with accents composed and decomposed.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    for text in ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end)) {
        all.push(encoding_rs::WINDOWS_1252.encode(&text).0.into_owned());
        for text in [text.clone(), format!("\u{FEFF}{text}"), text.nfd().collect()] {
            all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            all.push(text.into_bytes());
        }
    }
    all
}

#[test]
fn any_encoding_line_end_and_file_name() {
    let sandbox = Sandbox::with_fixtures();
    for (file, line, guesses) in [
        ("level-watch.ron", "run {} --predictor répète --length 4", "éèéé"),
        ("dfa.ron", "run --word '(éèè)^w' --length 4 --predictor {}", "èéèè"),
        ("moore.jff", "run --word '(abb)^w' --length 4 --predictor {}", "bbaa"),
        ("tape-accents.txt", "run --predictor echo --tape {}", "èééèééèéé"),
    ] {
        let expected = sandbox.json(&format!("{} --guesses", line.replace("{}", file)));
        assert_eq!(expected["results"][0]["guesses"], guesses, "{file}");
        let (stem, extension) = file.split_once('.').unwrap();
        let name = format!("mes données/{stem}.{}", extension.to_uppercase());
        sandbox.write("mes données/dfa.ron", fixture("dfa.ron"));
        for bytes in savings(&fixture(file)) {
            let found =
                sandbox.write(&name, &bytes).json(&format!("{} --guesses", line.replace("{}", &format!("'{name}'"))));
            assert_eq!(found, expected, "{bytes:?}");
        }
    }
}

#[test]
fn ron_as_people_type_it() {
    let sandbox = Sandbox::with_fixtures();
    let level = [
        ("Level(", "("),
        ("Level(", "#![enable(implicit_some)]\n/* a note */ LEVEL ("),
        ("30", "Some(30)"),
        ("\"éè\"", "Some(\" é, è \")"),
        ("emitter: Word", "Emitter : word"),
        ("\"tortoise-hare\"", "\" Tortoise_Hare \""),
        ("\"dfa.ron\"", "\" .\\\\dfa.ron \""),
        ("    ", "\u{A0}\u{200B}\t"),
    ];
    let machine = [
        ("Machine(", "("),
        ("MultiHead", "multi_head"),
        ("(state:", "Rule(STATE:"),
        ("\"go\", when", "\" GO \", when"),
        ("move back front", " Move  BACK, Front"),
    ];
    for (file, line, edits) in [
        ("level-watch.ron", "run f.ron --guesses", &level[..]),
        ("multi-head.ron", "run --word '(aab)^w' --predictor f.ron --guesses", &machine[..]),
    ] {
        let expected = sandbox.write("f.ron", fixture(file)).json(line);
        for (from, to) in edits {
            assert_has(&fixture(file), from);
            assert_eq!(sandbox.write("f.ron", fixture(file).replace(from, to)).json(line), expected, "{to}");
        }
    }
}

#[test]
fn tapes_as_people_lay_them_out() {
    let sandbox = Sandbox::new();
    for (text, flags, tape) in [
        ("abba", "", "abba"),
        ("  # a, b\n\na,b,\n\tb \u{A0}a\n#", "", "abba"),
        ("\u{FEFF}ab\n\u{FEFF}ba", "", "abba"),
        ("a;b;b;a", "", "abba"),
        ("sep=,\na,b,b\n", "", "abb"),
        ("# tosses\nresult\nH\nT\nT\n", "", "HTT"),
        ("abcd\nabab", "", "abcdabab"),
        ("\"a\";\"b\"\n\"b\";\"a\"\n", "--alphabet ab", "abba"),
        ("#,\n,#", "--alphabet '#,'", "#,,#"),
        ("xyz\naaaa", "--alphabet axyz", "xyzaaaa"),
    ] {
        let output = sandbox.write("t", text).json(&format!("run --tape t --predictor echo --guesses {flags}"));
        assert_eq!(output["tape"], tape, "{text}");
    }
}

#[test]
fn an_ambiguous_tape_is_refused_with_the_cause() {
    let sandbox = Sandbox::new();
    for (bytes, message) in [
        (&b"ab;ba;a"[..], "t:1:3: it is unclear whether `;` is a symbol"),
        (b"ab\nba # a note", "t:2:4: it is unclear whether `#` is a symbol"),
        (b"```\nab\n```", "t:1:1: it is unclear whether ``` is a symbol"),
        (b"# tosses\nMonday\nHTTH\nTTH\n", "t:2:1: this line looks like a heading"),
        (b"\xC3\xA9\r\na\xE9", "t:2:2: this file is partly UTF-8"),
        (b"\xFF\xFEa\0b", "t:1:2: this file is damaged or cut short"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
        (b"# nothing\n", "t: this tape has no symbols"),
    ] {
        assert_has(&sandbox.write("t", bytes).refused("run --tape t --predictor echo"), message);
    }
}
