//! The examples in `docs/` and in `--help` work.

use crate::sandbox::{Sandbox, fixture, project};

const WITHOUT_A_WINDOW: [&str; 12] = [
    "run",
    "explain",
    "check",
    "export",
    "link",
    "worst",
    "solve",
    "puzzle",
    "table",
    "tournament",
    "list",
    "completions",
];

fn pages() -> Vec<String> {
    let paths = project("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.map(|path| std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")).collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// The arguments of each line that is a command with no window, without its comment or redirection.
fn commands(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().filter_map(|line| line.trim().strip_prefix("secondguess "));
    let plain = lines.map(|line| [" #", " > "].iter().fold(line, |line, mark| line.split(mark).next().unwrap()));
    plain.filter(|line| WITHOUT_A_WINDOW.contains(&line.split(' ').next().unwrap()))
}

/// A RON example that starts with a file name in a comment is there under that name for the commands.
#[test]
fn every_example_in_the_docs() {
    let (sandbox, pages) = (Sandbox::new(), pages());
    let examples: Vec<&str> = pages.iter().flat_map(|page| blocks(page, "ron")).collect();
    let mut names = Vec::new();
    for (index, example) in examples.iter().enumerate() {
        let named = example.lines().next().unwrap().strip_prefix("// ").filter(|name| name.ends_with(".ron"));
        names.push(named.map_or(format!("example-{index}.ron"), str::to_owned));
        sandbox.write(&names[index], example);
    }
    assert_eq!(sandbox.ok(&format!("check {}", names.join(" "))).lines().count(), examples.len());
    let lines: Vec<&str> = pages.iter().flat_map(|page| blocks(page, "sh")).flat_map(commands).collect();
    assert!(examples.len() >= 5 && lines.len() >= 10);
    lines.iter().for_each(|line| assert!(!sandbox.ok(line).is_empty(), "{line}"));
}

#[test]
fn every_example_in_the_help() {
    let sandbox = Sandbox::new();
    for (name, like) in [("my-level.ron", "level.ron"), ("my-machine.ron", "dfa.ron"), ("parity.jff", "moore.jff")] {
        sandbox.write(name, fixture(like));
    }
    for command in WITHOUT_A_WINDOW.into_iter().chain([""]) {
        let help = sandbox.ok(&format!("{command} --help"));
        let lines: Vec<&str> = commands(help.split_once("Examples:").unwrap().1).collect();
        assert!(!lines.is_empty(), "{command}");
        lines.iter().for_each(|line| assert!(!sandbox.ok(line).is_empty(), "{line}"));
    }
}
