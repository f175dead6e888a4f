//! The engine's speed, as ratios from one run: `cargo bench --no-default-features [-- SECTION…]`.
//! It uses only the public API and the built binary. `docs/speed.md` records the figures.

mod interpreter;
mod loops;
mod measure;
mod verdicts;

use measure::{best_of, command};
use rand::{Rng, SeedableRng};
use secondguess::{Alphabet, Predictor, Score, Symbol, Tape, Word};
use std::hint::black_box;

const LENGTH: usize = 40_000_000;
const TAPES: [&str; 5] = ["random", "thue-morse", "fibonacci", "(abaabbbabaab)^w", "[a^(n+1) b]"];

fn main() {
    let sections: [(&str, fn()); 10] = [
        ("scoring", scoring),
        ("reading", reading),
        ("tables", tables),
        ("worst", worst),
        ("table-search", table_search),
        ("long-search", long_search),
        ("verdicts", verdicts::hard_verdicts),
        ("proved", proved),
        ("scaling", scaling),
        ("memory", memory),
    ];
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, section) in sections {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            println!("\n## {name}\n");
            section();
        }
    }
}

fn tape(name: &str, length: usize) -> Vec<Symbol> {
    let mut coins = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    match name {
        "random" => (0..length).map(|_| Symbol::nth(coins.next_u32() as usize % 2)).collect(),
        "thue-morse" => (0..length).map(|index| Symbol::nth(index.count_ones() as usize % 2)).collect(),
        "fibonacci" => {
            // Each beginning of a Fibonacci length is the last one, followed by the one before.
            let (mut tape, mut before) = (vec![Symbol::FIRST, Symbol::SECOND], 1);
            while tape.len() < length {
                let last = tape.len();
                tape.extend_from_within(..before.min(length - last));
                before = last;
            }
            tape
        }
        word => word.parse::<Word>().expect("it is a word").take(length),
    }
}

fn misses(predictor: &Predictor, tape: &[Symbol]) -> u64 {
    let (mut player, mut score) = (predictor.start(&Alphabet::default(), 0).expect("it plays ab"), Score::default());
    player.score(black_box(tape), &mut score).expect("it does not stall");
    score.misses()
}

fn heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// The engine's time over the plain loop's. The two must also agree on the misses.
fn scoring() {
    heading(&["Tape", "Predictor", "Loop, ns a symbol", "Engine, ns a symbol", "Engine ÷ loop"]);
    for kind in TAPES {
        let symbols = tape(kind, LENGTH);
        let bytes: Vec<u8> = [loops::MARKER].into_iter().chain(symbols.iter().map(|it| it.index() as u8)).collect();
        for (name, plain) in loops::ALL {
            let predictor = Predictor::named(name).expect("it is built in");
            let (plain, expected) = best_of(5, || plain(black_box(&bytes)));
            let (engine, found) = best_of(5, || misses(&predictor, &symbols));
            assert_eq!(found, expected, "{name} on {kind}");
            let each = 1e9 / LENGTH as f64;
            println!("| `{kind}` | `{name}` | {:.2} | {:.2} | {:.2} |", plain * each, engine * each, engine / plain);
        }
    }
}

/// From a file to its score, against a plain loop that knows the file's two symbols and passes over all else.
fn reading() {
    let (symbols, file) = (tape("random", LENGTH), tempfile::NamedTempFile::new().expect("there is room"));
    let (name, score) = loops::ALL[1];
    let predictor = Predictor::named(name).expect("it is built in");
    heading(&["File", "Loop, ns a round", "Engine, ns a round", "Engine ÷ loop"]);
    for (label, group, separator) in [
        ("One run", LENGTH, ""),
        ("Lines of 60", 60, "\n"),
        ("Commas", 1, ","),
        ("Commas and spaces", 1, ", "),
        ("One a line", 1, "\n"),
        ("One a line, from Windows", 1, "\r\n"),
    ] {
        // It starts with `b`, so that the symbols are not met in their order.
        let spelled = ["b", &Alphabet::default().spell(&symbols[1..])].concat();
        let groups = spelled.as_bytes().chunks(group).flat_map(|group| group.iter().copied().chain(separator.bytes()));
        std::fs::write(&file, groups.collect::<Vec<u8>>()).expect("there is room");
        let (plain, expected) = best_of(5, || {
            let mut tape = vec![loops::MARKER];
            for byte in std::fs::read(&file).expect("it is there") {
                if matches!(byte, b'a' | b'b') {
                    tape.push(byte - b'a');
                }
            }
            score(&tape)
        });
        let (engine, found) = best_of(5, || misses(&predictor, Tape::load(&file).expect("it loads").symbols()));
        assert_eq!(found, expected, "{label}");
        let each = 1e9 / LENGTH as f64;
        println!("| {label} | {:.2} | {:.2} | {:.2} |", plain * each, engine * each, engine / plain);
    }
}

/// As [`scoring`] for tables, a row each. A cell is the engine's time over the loop's, and then both in ns a symbol.
fn tables() {
    let tapes = TAPES.map(|kind| {
        let symbols = tape(kind, LENGTH);
        let bytes: Vec<u8> = [loops::MARKER].into_iter().chain(symbols.iter().map(|it| it.index() as u8)).collect();
        (symbols, bytes)
    });
    heading(&[&["Table", "Model"][..], &TAPES].concat());
    for (name, plain) in loops::TABLES {
        let predictor = Predictor::named(name).unwrap_or_else(|_| Predictor::load(name).expect("it loads"));
        let cells = tapes.each_ref().map(|(symbols, bytes)| {
            let (plain, expected) = best_of(3, || plain(black_box(bytes)));
            let (engine, found) = best_of(3, || misses(&predictor, symbols));
            assert_eq!(found, expected, "{name}");
            let each = 1e9 / LENGTH as f64;
            format!("{:.1} ({:.1} ÷ {:.1})", engine / plain, engine * each, plain * each)
        });
        println!("| `{}` | {} | {} |", predictor.name(), predictor.model().expect("it is a table"), cells.join(" | "));
    }
}

/// A search with Algorithm 2 as a table, against the same with the built-in machine.
fn table_search() {
    let [built_in, table] = ["tortoise-hare", "tests/data/machines/algorithm-2.ron"].map(|name| {
        let search = |_| command(&["worst", "--predictor", name, "--class", "ultimately-periodic", "--size", "14"]);
        let best = (0..5).map(search).min_by(|one, other| one.processor_seconds.total_cmp(&other.processor_seconds));
        best.expect("there were five tries")
    });
    assert!(table.json["proved"] == true && table.json["total_misses"] == built_in.json["total_misses"]);
    let (built_in, table) = (built_in.processor_seconds, table.processor_seconds);
    heading(&["Built in, processor s", "Table, processor s", "Table ÷ built in"]);
    println!("| {built_in:.2} | {table:.2} | {:.1} |", table / built_in);
}

/// A search in which words take long to master, against a plain interpreter that skips equal words.
fn long_search() {
    const MACHINE: &str = "tests/data/machines/levels.ron";
    let table = interpreter::Table::read(MACHINE);
    let (plain, most) = best_of(3, || table.most_misses(black_box(9)));
    let search = |_| command(&["worst", "--predictor", MACHINE, "--class", "ultimately-periodic", "--size", "9"]);
    let search = (0..3).map(search).min_by(|one, other| one.processor_seconds.total_cmp(&other.processor_seconds));
    let search = search.expect("there were three tries");
    assert!(search.json["proved"] == true && search.json["total_misses"] == most);
    let (processor, clock) = (search.processor_seconds, search.clock_seconds);
    heading(&["Misses", "Loop, s", "`worst`, processor s", "`worst` ÷ loop", "`worst`, clock s"]);
    println!("| {most} | {plain:.2} | {processor:.2} | {:.1} | {clock:.2} |", processor / plain);
}

/// The search against the plain loop, run over every period p for p·(4p² + 200) symbols.
fn worst() {
    const SIZE: usize = 16;
    heading(&["Predictor", "Misses", "Loop, s", "`worst`, processor s", "Times faster", "`worst`, clock s"]);
    for (name, plain) in loops::ALL {
        let mut tape = Vec::new();
        let mut play = |period: usize, bits: u32| {
            let end = 1 + period * (4 * period * period + 200);
            tape.clear();
            tape.push(loops::MARKER);
            tape.extend((0..period).map(|bit| (bits >> bit & 1) as u8));
            while tape.len() < end {
                tape.extend_from_within(1..1 + (tape.len() - 1).min(end - tape.len()));
            }
            plain(&tape)
        };
        let periods = (1..=SIZE).flat_map(|period| (0..1 << period).map(move |bits| (period, bits)));
        let (plain, most) = best_of(3, || periods.clone().map(|(period, bits)| play(period, bits)).fold(0, u64::max));
        let search = |_| command(&["worst", "--predictor", name, "--class", "periodic", "--size", &SIZE.to_string()]);
        let search = (0..3).map(search).min_by(|one, other| one.processor_seconds.total_cmp(&other.processor_seconds));
        let search = search.expect("there were three tries");
        assert_eq!(search.json["total_misses"], most, "{name}");
        let (processor, clock) = (search.processor_seconds, search.clock_seconds);
        println!("| `{name}` | {most} | {plain:.2} | {processor:.2} | {:.1} | {clock:.2} |", plain / processor);
    }
}

fn proved() {
    let run = command(&["run", "--word", "[a^(n+1) b]", "--predictor", "ten-heads", "--length", "1000000000000"]);
    let misses = &run.json["results"][0]["misses"];
    println!("10^12 rounds, {misses} misses: {:.0} ms on the clock, start to exit", run.clock_seconds * 1e3);
}

/// The time for ten times the symbols, over the time for the first tenth.
fn scaling() {
    const SHORT: usize = 400_000;
    let tapes = TAPES.map(|kind| tape(kind, 10 * SHORT));
    heading(&[&["Predictor", "ns a random symbol"][..], &TAPES].concat());
    for predictor in Predictor::built_in() {
        let times = tapes.each_ref().map(|tape| {
            // Each timing lasts long enough to be read well.
            let repeats = (0.01 / best_of(1, || misses(predictor, &tape[..SHORT])).0) as usize + 1;
            let time =
                |tape| best_of(1, || (0..repeats).map(|_| misses(predictor, tape)).sum::<u64>()).0 / repeats as f64;
            // In turns, so that a busy spell on the machine slows both alike.
            let tries = (0..3).map(|_| (time(&tape[..SHORT]), time(tape)));
            tries.fold((f64::MAX, f64::MAX), |best, (short, long)| (best.0.min(short), best.1.min(long)))
        });
        let ratios = times.map(|(short, long)| format!("{:.1}", long / short)).join(" | ");
        println!("| `{}` | {:.2} | {ratios} |", predictor.name(), times[0].1 * 1e9 / (10 * SHORT) as f64);
    }
}

/// The whole process's peak, over the symbols played.
fn memory() {
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    let write = |name: &str, spellings: [&str; 2]| {
        let (path, symbols) = (folder.path().join(name), tape("random", LENGTH));
        std::fs::write(&path, symbols.iter().map(|it| spellings[it.index()]).collect::<String>())
            .expect("there is room");
        path.display().to_string()
    };
    let (plain, greek) = (write("plain", ["a", "b"]), write("greek", ["α\r\n", "β\r\n"]));
    heading(&["Peak bytes a symbol", "`stack`", "`tortoise-hare`", "`ten-heads`"]);
    for (label, flag, value) in [
        ("`--word '[a^(n+1) b]'`", "--word", "[a^(n+1) b]"),
        ("`--word '(a^3000 b)^w'`", "--word", "(a^3000 b)^w"),
        ("`--emitter thue-morse`", "--emitter", "thue-morse"),
        ("`--tape`, a byte a symbol", "--tape", &plain),
        ("`--tape`, a Greek letter a line", "--tape", &greek),
    ] {
        let peaks = loops::ALL.map(|(name, _)| {
            let length = LENGTH.to_string();
            let run = command(&["run", flag, value, "--predictor", name, "--length", &length, "--budget", &length]);
            run.peak_bytes.map_or("too brief to read".to_owned(), |peak| format!("{:.2}", peak / LENGTH as f64))
        });
        println!("| {label} | {} |", peaks.join(" | "));
    }
}
