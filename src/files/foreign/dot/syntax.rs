//! Graphviz's language, as far as a machine needs it: nodes, edges and their labels, with subgraphs laid flat.

use super::Flaw;
use crate::{limits, text};
use std::collections::{BTreeMap, HashMap};
use std::iter::Peekable;

/// A name or a value as it is written, with its quotes or angle brackets.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Token<'a> {
    raw: &'a str,
    pub offset: usize,
}

impl Token<'_> {
    fn is_id(&self) -> bool {
        self.raw.starts_with(|c: char| is_in_word(c) || c == '"' || c == '<')
            || self.raw.starts_with('-') && self.raw.ends_with(is_in_word)
    }

    fn is(&self, keyword: &str) -> bool {
        self.raw.eq_ignore_ascii_case(keyword)
    }

    /// What it says, with a line break for each that it draws.
    pub fn text(&self) -> String {
        let inner = self.raw.get(1..self.raw.len().saturating_sub(1)).unwrap_or_default();
        text::composed(&match self.raw.as_bytes().first() {
            Some(b'"') => without_entities(&unescaped(inner)),
            Some(b'<') => without_entities(&without_tags(inner)),
            _ => self.raw.to_owned(),
        })
    }
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii() && !c.is_whitespace()
}

fn unescaped(quoted: &str) -> String {
    let (mut text, mut chars) = (String::new(), quoted.chars());
    while let Some(c) = chars.next() {
        match if c == '\\' { (true, chars.next()) } else { (false, Some(c)) } {
            (true, Some('n' | 'l' | 'r')) => text.push('\n'),
            (true, Some('N')) => text.push_str("\\N"),
            (true, Some('\n')) => {}
            (_, c) => text.extend(c),
        }
    }
    text
}

/// LearnLib draws `a | b<br/>out`, or a table with a row for each `a / out`.
fn without_tags(html: &str) -> String {
    let mut parts = html.split('<');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for (tag, after) in parts.filter_map(|part| part.split_once('>')) {
        let tag = tag.trim().to_ascii_lowercase();
        text.extend(
            [("br", '\r'), ("/tr", '\n')].into_iter().find(|(name, _)| tag.starts_with(name)).map(|pair| pair.1),
        );
        text.push_str(after);
    }
    text.replace('\r', if text.contains('/') { "\n" } else { "/" })
}

fn without_entities(text: &str) -> String {
    [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#108;", "l"), ("&#95;", "_"), ("&amp;", "&")]
        .into_iter()
        .fold(text.to_owned(), |text, (entity, c)| text.replace(entity, c))
}

/// The tokens of `text`, without white space and comments. One that is never closed is the last, and is only its opening.
fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let rest = text[at..].trim_start();
            let offset = text.len() - rest.len();
            let word = |from: usize| rest[from..].find(|c| !is_in_word(c)).map_or(rest.len(), |end| from + end);
            let (length, is_token) = match rest.chars().next()? {
                '/' if rest.starts_with("/*") => (rest[2..].find("*/").map(|end| end + 4), false),
                c if c == '#' || rest.starts_with("//") => (rest.find('\n'), false),
                '"' => (quoted_length(rest), true),
                '<' => (html_length(rest), true),
                '-' if rest.starts_with("->") || rest.starts_with("--") => (Some(2), true),
                c if c == '-' || is_in_word(c) => (Some(word(c.len_utf8())), true),
                c => (Some(c.len_utf8()), true),
            };
            at = length.map_or(text.len(), |length| offset + length);
            if is_token {
                return Some(Token { raw: &rest[..length.unwrap_or(1)], offset });
            }
        }
    })
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut is_escaped = true;
    let is_end = |byte: u8| {
        !std::mem::replace(&mut is_escaped, false)
            && (byte == b'"' || std::mem::replace(&mut is_escaped, byte == b'\\'))
    };
    text.bytes().position(is_end).map(|end| end + 1)
}

fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let is_end = |byte: u8| {
        depth += i32::from(byte == b'<') - i32::from(byte == b'>');
        depth == 0
    };
    text.bytes().position(is_end).map(|end| end + 1)
}

pub(in crate::files::foreign) fn is_graph(text: &str) -> bool {
    tokens(text).find(|token| !token.is("strict")).is_some_and(|token| token.is("digraph") || token.is("graph"))
}

pub(super) struct Node<'a> {
    pub id: String,
    pub label: Option<Token<'a>>,
    /// It is drawn as a dot or not at all, as the tail of a start arrow is.
    pub is_unseen: bool,
    pub offset: usize,
}

pub(super) struct Edge<'a> {
    pub from: usize,
    pub to: usize,
    pub label: Option<Token<'a>>,
    pub offset: usize,
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub attributes: Attributes<'a>,
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge<'a>>,
}

type Attributes<'a> = BTreeMap<String, Token<'a>>;

struct Parser<'a, I: Iterator> {
    tokens: Peekable<I>,
    end: usize,
    graph: Graph<'a>,
    numbers: HashMap<String, usize>,
    new_nodes_are_unseen: bool,
}

pub(super) fn parse(text: &str) -> Result<Graph<'_>, Flaw> {
    let (tokens, end) = (tokens(text).peekable(), text.trim_end().len());
    let mut parser =
        Parser { tokens, end, graph: Graph::default(), numbers: HashMap::new(), new_nodes_are_unseen: false };
    // Some tools name the graph after a path, with no quotes.
    while parser.next()?.raw != "{" {}
    let mut depth = 1;
    while depth > 0 {
        match parser.next()? {
            token if token.raw == "{" => depth += 1,
            token if token.raw == "}" => depth -= 1,
            token if matches!(token.raw, ";" | ",") => {}
            token if token.is("subgraph") => drop(parser.tokens.next_if(Token::is_id)),
            token => parser.statement(token)?,
        }
    }
    match parser.tokens.find(|token| token.raw != ";") {
        Some(extra) => Err((extra.offset, "nothing can follow the graph's last `}`".to_owned())),
        None => Ok(parser.graph),
    }
}

fn is_unseen(attributes: &Attributes<'_>) -> Option<bool> {
    let is_invisible = attributes.get("style").is_some_and(|style| style.text().contains("invis"));
    let shape =
        attributes.get("shape").map(|shape| ["none", "point", "plaintext", "plain"].contains(&shape.text().as_str()));
    if is_invisible { Some(true) } else { shape }
}

fn require_id(token: Token<'_>) -> Result<Token<'_>, Flaw> {
    match token.raw {
        "\"" | "<" => Err((token.offset, format!("this `{}` is never closed", token.raw))),
        _ if token.is_id() => Ok(token),
        found => Err((token.offset, format!("expected a name, or text in double quotes, and found `{found}`"))),
    }
}

impl<'a, I: Iterator<Item = Token<'a>>> Parser<'a, I> {
    fn next(&mut self) -> Result<Token<'a>, Flaw> {
        self.tokens.next().ok_or_else(|| (self.end, "the file ends before its graph is closed".to_owned()))
    }

    fn eat(&mut self, raw: &str) -> bool {
        self.tokens.next_if(|token| token.raw == raw).is_some()
    }

    fn statement(&mut self, first: Token<'a>) -> Result<(), Flaw> {
        require_id(first)?;
        if self.eat("=") {
            let value = require_id(self.next()?)?;
            self.graph.attributes.insert(first.text(), value);
        } else if first.is("graph") {
            let attributes = self.attributes()?;
            self.graph.attributes.extend(attributes);
        } else if first.is("node") {
            self.new_nodes_are_unseen = is_unseen(&self.attributes()?).unwrap_or(self.new_nodes_are_unseen);
        } else if first.is("edge") {
            self.attributes()?;
        } else {
            self.nodes_and_edges(first)?;
        }
        Ok(())
    }

    fn nodes_and_edges(&mut self, first: Token<'a>) -> Result<(), Flaw> {
        let mut path = vec![self.node(first)?];
        while self.eat("->") {
            let next = require_id(self.next()?)?;
            path.push(self.node(next)?);
        }
        if self.eat("--") {
            return Err((first.offset, "this edge has no direction: a machine is a `digraph`, with `->`".to_owned()));
        }
        let attributes = self.attributes()?;
        let (label, offset) = (attributes.get("label").copied(), first.offset);
        if let [only] = path[..] {
            let node = &mut self.graph.nodes[only];
            (node.label, node.is_unseen) = (label.or(node.label), is_unseen(&attributes).unwrap_or(node.is_unseen));
        }
        self.graph.edges.extend(path.windows(2).map(|pair| Edge { from: pair[0], to: pair[1], label, offset }));
        let longest = label.filter(|_| path.len() > 2).map_or(0, |label| label.raw.len());
        if self.graph.edges.len() > limits::RULES + 1 {
            return Err((
                offset,
                format!("a machine may have at most {}", text::counted(limits::RULES as u64, "edge")),
            ));
        } else if longest > limits::RULE_FIELD {
            return Err((
                offset,
                format!("a label that several edges share may have at most {} bytes", limits::RULE_FIELD),
            ));
        }
        Ok(())
    }

    /// Passes over any port, as in `s0:n`.
    fn node(&mut self, id: Token<'a>) -> Result<usize, Flaw> {
        while self.eat(":") {
            require_id(self.next()?)?;
        }
        let nodes = &mut self.graph.nodes;
        let number = *self.numbers.entry(id.text()).or_insert(nodes.len());
        // Beside its states, a table's graph has the tail of the start arrow and a node for `*`.
        if number > limits::STATES + 1 {
            return Err((
                id.offset,
                format!("a machine may have at most {}", text::counted(limits::STATES as u64, "state")),
            ));
        } else if number == nodes.len() {
            nodes.push(Node { id: id.text(), label: None, is_unseen: self.new_nodes_are_unseen, offset: id.offset });
        }
        Ok(number)
    }

    fn attributes(&mut self) -> Result<Attributes<'a>, Flaw> {
        let mut attributes = Attributes::new();
        while self.eat("[") {
            while !self.eat("]") {
                let key = require_id(self.next()?)?;
                if self.eat("=") {
                    attributes.insert(key.text(), require_id(self.next()?)?);
                }
                while self.eat(",") || self.eat(";") {}
            }
        }
        Ok(attributes)
    }
}
