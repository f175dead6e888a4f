//! Drawing machines in Build levels, and finding them again.

use super::super::platform::Storage;
use super::super::screens::build::Building;
use super::super::screens::linked::Linked;
use super::super::screens::links::CopyLink;
use super::super::screens::navigation::PlayFile;
use super::*;
use crate::files::{Document, Roster, link};
use crate::predictor::table::{MachineSpec, RuleSpec};
use std::path::Path;

const WALTZ: &str = r#"Dfa, words: ["(aab)^w"], stars: [4, 3, 2], tools: []"#;
const TWO_BACK: &str =
    r#"Dpda, words: ["(ab)^w", "(a)^w", "(b)^w"], budget: Rules, stars: [6, 3, 1], tools: [GuessRead, PushPop]"#;
const TWO_EYES: &str =
    r#"MultiHead, class: (Periodic, 6), budget: Rules, stars: [6, 4, 3], tools: [Compare], heads: ["t", "h"]"#;

pub fn level_with(goal: &str) -> Level {
    let text = format!(r#"Level(version: 2, title: "Drawn", alphabet: "ab", {goal})"#);
    match Document::parse(&text, Path::new("drawn.ron"), &Roster::default()).unwrap() {
        Document::Level(level) => level,
        _ => panic!("not a level"),
    }
}

fn build_level(goal: &str) -> Level {
    level_with(&format!("goal: Build(model: {goal})"))
}

fn building(game: &Game) -> &Building {
    game.app.world().resource()
}

fn building_mut(game: &mut Game) -> &mut Building {
    game.app.world_mut().resource_mut::<Building>().into_inner()
}

fn spec(game: &Game) -> MachineSpec {
    building(game).spec.value.clone()
}

/// Waits for the guesses and the to-dos.
fn catch_up(game: &mut Game) {
    game.until("the machine is checked", |game| building(game).editor.checked().is_some());
    game.settle();
}

/// Puts the rules of `table` in place of those on the canvas.
fn enter(game: &mut Game, table: &MachineSpec) {
    let own = &mut building_mut(game).spec.value;
    *own = MachineSpec { name: own.name.clone(), model: own.model, ..table.clone() };
    catch_up(game);
}

fn ask(game: &mut Game) {
    game.chord(&[Logical::Control, Logical::Enter]);
    game.until("there is an answer", |game| building(game).outcome().is_some());
    game.settle();
}

/// Enters `table` in the Build level on screen, and has it judged.
pub fn submit(game: &mut Game, table: &MachineSpec) {
    enter(game, table);
    building_mut(game).editor.start_afresh();
    ask(game);
}

fn with_rules(game: &Game, rules: &str) -> MachineSpec {
    MachineSpec { rules: ron::from_str(rules).unwrap(), ..spec(game) }
}

fn state(game: &Game, number: usize) -> Rect {
    building(game).editor.places().0[number]
}

fn knob(state: Rect) -> Pos2 {
    state.center() + Vec2::angled(0.8) * (state.height() / 2.0 + 3.0)
}

fn send(game: &mut Game, events: impl IntoIterator<Item = egui::Event>) {
    for event in events {
        game.surface().input.events.push(event);
        game.frame();
    }
}

pub fn drag(game: &mut Game, from: Pos2, to: Pos2) {
    use egui::Event::{PointerButton, PointerGone, PointerMoved};
    let button =
        |pos, pressed| PointerButton { pos, button: egui::PointerButton::Primary, pressed, modifiers: Modifiers::NONE };
    let way = [PointerMoved(from.lerp(to, 0.5)), PointerMoved(to)];
    send(game, [PointerMoved(from), button(from, true)].into_iter().chain(way).chain([button(to, false), PointerGone]));
    game.settle();
}

/// Clicks the part of the open rule's sentence that shows `part`, and then the choice that shows `text`.
pub fn choose(game: &mut Game, part: &str, text: &str) {
    for (text, is_choice) in [(part, false), (text, true)] {
        let shown = game.shown();
        let opening = shown.iter().position(|shown| shown.text == "In").expect("a rule is open");
        // The choices scroll, and so are clipped otherwise than the sentence.
        let chip = shown[opening..].iter().find(|it| it.text == text && (it.clip != shown[opening].clip) == is_choice);
        let chip = chip.unwrap_or_else(|| panic!("no `{text}` in the panel:\n{}", game.read()));
        game.click_at(chip.rect.center());
    }
}

/// Ends the game as a kill would, once what has been done is on the disk, and starts it again.
pub fn kill_and_restart(mut game: Game) -> Game {
    game.until("the drafts are written", |game| game.app.world().resource::<Storage>().is_written());
    game.restart()
}

fn reopen(game: Game, level: Level) -> Game {
    let mut game = kill_and_restart(game);
    game.send(PlayLevel::new(level, Screen::Menu));
    game
}

#[test]
fn a_finite_automaton_is_drawn_by_mouse_and_outlasts_a_kill() {
    let mut game = Game::playing(build_level(WALTZ));
    game.sees("Click the floor to make a state");
    game.click_at(pos2(600.0, 250.0));
    game.sees("needs a rule");
    let first = state(&game, 0);
    drag(&mut game, knob(first), first.center() + vec2(280.0, 0.0));
    for absent in ["what it read", "the note", "wait"] {
        game.does_not_see(absent);
    }
    choose(&mut game, "always", "a");
    catch_up(&mut game);
    game.sees("It gets as far as round 1");

    let half_way = spec(&game);
    let mut game = reopen(game, build_level(WALTZ));
    assert_eq!(spec(&game), half_way);
    catch_up(&mut game);
    game.click("Ask the judge");
    game.sees("State “1” still needs a rule");
    let todo = game.find("needs a rule").center();
    game.click_at(todo);
    game.sees("otherwise");
    // A state that is let go over another stays where it was, and gets an arrow.
    let [first, second] = [0, 1].map(|number| state(&game, number).center());
    drag(&mut game, second, first);
    assert_eq!(state(&game, 1).center(), second);
    choose(&mut game, "guess", "b");
    game.until_shown("Mastered: it never misses.");
    game.click("Ask the judge");
    game.until_shown("Perfect");
    game.until("the window sleeps", Game::is_asleep);

    let won = spec(&game);
    let (door, second) = (state(&game, 0).left_center() - vec2(14.0, 0.0), state(&game, 1).center());
    drag(&mut game, door, second);
    assert_eq!(spec(&game), MachineSpec { start: "2".to_owned(), ..won.clone() }, "the start arrow is dragged");
    game.click("Start again");
    let mut game = reopen(game, build_level(WALTZ));
    assert!(spec(&game).rules.is_empty());
    game.click("Bring back your best");
    assert_eq!(spec(&game), won);
}

#[test]
fn a_pile_machine_is_drawn_by_touch_on_a_phone() {
    let mut game = Game::playing(build_level(TWO_BACK));
    game.surface().size = vec2(390.0, 844.0);
    game.settle();
    game.click("Build it");
    game.click_at(pos2(180.0, 200.0));
    // Two taps draw an arrow: its knob, and then its end.
    let only = state(&game, 0);
    game.click_at(knob(only));
    game.click_at(only.center());
    choose(&mut game, "guess", "the top note");
    game.does_not_see("go down");
    choose(&mut game, "leave the pile", "what it read");
    assert_eq!(
        spec(&game).rules,
        ron::from_str::<Vec<RuleSpec>>(r#"[(state: "1", guess: "stack", action: "push read")]"#).unwrap()
    );

    game.press(Logical::Escape);
    let finger = |id, phase, x| egui::Event::Touch {
        device_id: egui::TouchDeviceId(0),
        id: egui::TouchId(id),
        phase,
        pos: pos2(x, 300.0),
        force: None,
    };
    let (before, [start, step, end]) =
        (state(&game, 0).height(), [egui::TouchPhase::Start, egui::TouchPhase::Move, egui::TouchPhase::End]);
    send(&mut game, [egui::Event::PointerMoved(pos2(100.0, 300.0)), finger(0, start, 100.0), finger(1, start, 300.0)]);
    send(&mut game, [finger(1, step, 290.0), finger(1, step, 200.0), finger(1, end, 200.0), finger(0, end, 100.0)]);
    assert!(state(&game, 0).height() < before, "pinching zooms out");
    game.click("Ask");
    game.until_shown("Perfect");
}

#[test]
fn a_machine_is_made_moved_and_unmade_by_keyboard() {
    let mut game = Game::playing(build_level(WALTZ));
    for key in ["n", "a", "n", "a", "n"] {
        game.type_text(key);
    }
    // On to the part for its guess, open that, and on to the second choice.
    for key in [Logical::Tab, Logical::Space, Logical::Tab, Logical::Space] {
        game.press(key);
    }
    game.type_text("a");
    (0..3).for_each(|_| game.press(Logical::ArrowLeft));
    game.press(Logical::Enter);
    game.press(Logical::Escape);
    let rules = r#"[(state: "1", guess: "a", next: "2"), (state: "2", guess: "b", next: "3"), (state: "3", guess: "a", next: "1")]"#;
    assert_eq!(spec(&game), with_rules(&game, rules));

    game.press(Logical::PageDown);
    let before = spec(&game).layout;
    game.chord(&[Logical::Shift, Logical::ArrowDown]);
    assert_eq!(spec(&game).layout["1"], (before["1"].0, before["1"].1 + 40));
    game.press(Logical::Delete);
    assert_eq!((spec(&game).rules.len(), &*spec(&game).start), (1, "2"));
    game.control("z");
    game.press(Logical::PageUp);
    game.type_text("s");
    ask(&mut game);
    game.sees("Well played");
}

#[test]
fn the_adversarys_words_join_the_list_and_stay_there() {
    let mut game = Game::playing(build_level(TWO_EYES));
    game.click_at(pos2(600.0, 200.0));
    game.click("needs a rule");
    game.does_not_see("together");
    game.click("Ask the adversary");
    game.until_shown("Try this one: (b)^w");
    game.until_shown("the lit rule guesses a, but b comes");

    let mut game = reopen(game, build_level(TWO_EYES));
    game.sees("(b)^w | adversary");
    let hare = r#"[
        (state: "1", action: "move h", guess: "[t]", next: "check"),
        (state: "check", when: "[t] = [h]", action: "move t", next: "1"),
        (state: "check", action: "move t h", next: "1"),
    ]"#;
    let hare = with_rules(&game, hare);
    submit(&mut game, &hare);
    game.sees("Perfect");
}

#[test]
fn a_winning_finite_automaton_is_shown_the_word_that_beats_it() {
    let mut game = Game::playing(build_level("Dfa, class: (Periodic, 1), stars: [3, 2, 1]"));
    let echo = with_rules(&game, r#"[(state: "1", guess: "read")]"#);
    submit(&mut game, &echo);
    game.sees("And yet: (ab)^w beats it.");
}

#[test]
fn a_click_on_a_miss_runs_to_it_and_lights_the_rule_to_blame() {
    let mut game = Game::playing(build_level(WALTZ));
    let rules =
        r#"[(state: "p", read: "b", guess: "a"), (state: "p", read: "a", guess: "b"), (state: "p", guess: "a")]"#;
    let machine = with_rules(&game, rules);
    enter(&mut game, &machine);
    let row = game.find("tape").center().y;
    let mut cells: Vec<Rect> = game
        .shown()
        .into_iter()
        .map(|shown| shown.rect)
        .filter(|rect| (rect.center().y - row).abs() < 6.0 && rect.left() > 400.0)
        .collect();
    cells.sort_by(|one, other| one.left().total_cmp(&other.left()));
    game.click_at(cells[5].center() + vec2(0.0, 28.0));
    game.until_shown("Round 5: the lit rule guesses b, but a comes.");
    let (red, labels) = (crate::game::ui::Palette::of(true).miss, building(&game).editor.places().1);
    let lit = game.shapes().into_iter().filter_map(|clipped| match clipped.shape {
        egui::Shape::Rect(shape) if shape.stroke.color == red => labels.iter().position(|&label| label == shape.rect),
        _ => None,
    });
    assert_eq!(lit.collect::<Vec<_>>(), [1]);
    game.until("the window sleeps", Game::is_asleep);
}

#[test]
fn thirty_states_with_no_layout_all_show_and_none_is_covered() {
    let rule = |state: usize, read: &str, next: usize| RuleSpec {
        state: format!("s{state}"),
        read: read.to_owned(),
        guess: "a".to_owned(),
        next: format!("s{next}"),
        ..RuleSpec::default()
    };
    let others: [fn(usize) -> usize; 3] = [|state| state, |_| 0, |state| state * 7 % 30];
    for other in others {
        let mut game = Game::playing(build_level(WALTZ));
        let rules = (0..30).flat_map(|state| [rule(state, "a", (state + 1) % 30), rule(state, "", other(state))]);
        let machine = MachineSpec { rules: rules.collect(), ..spec(&game) };
        enter(&mut game, &machine);
        game.type_text("0");
        let (states, labels) = building(&game).editor.places();
        assert_eq!((states.len(), labels.len()), (30, 0));
        for (index, state) in states.iter().enumerate() {
            assert!(Rect::from_min_max(pos2(354.0, 62.0), pos2(1256.0, 570.0)).contains_rect(*state));
            assert!(states[..index].iter().all(|other| !other.intersects(*state)));
        }
        send(&mut game, [egui::Event::PointerMoved(states[7].center()), egui::Event::PointerGone]);
        assert_eq!(building(&game).editor.places().1.len(), 2, "a state that is pointed at shows its rules");
        (0..4).for_each(|_| game.type_text("+"));
        let (states, labels) = building(&game).editor.places();
        assert_eq!(labels.len(), 60);
        assert!(labels.iter().all(|label| states.iter().all(|state| !state.shrink(4.0).intersects(*label))));
        assert_eq!(spec(&game), machine, "looking changes nothing");
    }
}

#[test]
fn the_table_keeps_its_rows_still_and_tab_replaces_a_cell() {
    let mut game = Game::playing(build_level(WALTZ));
    let machine = with_rules(
        &game,
        r#"[(state: "one", read: "a", guess: "a", next: "two"), (state: "one"), (state: "two", guess: "second")]"#,
    );
    enter(&mut game, &machine);
    game.click("Table");
    let last_row = game.find("second");
    let first_cell = game.shown().into_iter().find(|shown| shown.text == "one").unwrap().rect;
    game.click_at(first_cell.center());
    // With no frame between the Tab and the letters.
    game.strike(&[Logical::Tab]);
    game.type_text("nonsense");
    game.until_shown("Rule 1: “nonsense” is neither");
    assert_eq!((&*spec(&game).rules[0].read, game.find("second")), ("nonsense", last_row));
    game.click("Canvas");
    game.sees("cannot be read");
    assert_eq!(spec(&game).rules[1..], machine.rules[1..]);
}

#[test]
fn the_table_can_move_a_start_that_has_no_rules() {
    let mut game = Game::playing(build_level(WALTZ));
    let machine = MachineSpec { start: "gone".to_owned(), ..with_rules(&game, r#"[(state: "one", guess: "a")]"#) };
    enter(&mut game, &machine);
    game.click("Table");
    game.click("It starts in “gone”. Start in “one”");
    assert_eq!(spec(&game).start, "one");
    game.does_not_see("It starts in");
}

/// Clicks "Copy a link", and opens the link.
pub fn follow_own_link(game: &mut Game) -> Document {
    game.listen_for::<CopyLink>();
    game.click("Copy a link");
    game.sees("Copied a link");
    let link = link::to_text("", &game.heard::<CopyLink>()[0].text).unwrap();
    link::open(&link, &Roster::default()).unwrap()
}

#[test]
fn a_link_holds_the_machine_as_it_is_drawn() {
    let mut game = Game::playing(build_level(WALTZ));
    game.click_at(pos2(600.0, 200.0));
    game.click("needs a rule");
    let Document::Machine(machine) = follow_own_link(&mut game) else { panic!("not a machine") };
    let (linked, drawn) = (machine.table().unwrap().spec(), spec(&game));
    assert_eq!((&linked.rules, &linked.layout, &*linked.alphabet), (&drawn.rules, &drawn.layout, "ab"));
    assert_eq!(machine.name(), format!("{} answer", build_level(WALTZ).title()));
}

#[test]
fn a_machines_link_opens_on_the_canvas_as_drawn_and_touches_no_draft() {
    let mut game = Game::playing(build_level(WALTZ));
    let ring = (0..12).map(|at| format!(r#"(state: "{at}", guess: "a", next: "{}")"#, (at + 1) % 12));
    let mut machine = with_rules(&game, &format!("[{}]", ring.collect::<Vec<_>>().join(", ")));
    machine.layout = (0..12).map(|at| (at.to_string(), (at % 6 * 200, at / 6 * 200 + at % 2 * 60))).collect();
    let link = link::to_text("", &crate::files::machine_text(&machine)).unwrap();
    let before = game.drafts().portfolio().text();
    game.send(PlayFile(link.into()));
    let states = game.app.world().resource::<Linked>().editor.places().0;
    let zoom = (states[1].center().x - states[0].center().x) / 200.0;
    for (at, state) in states.iter().enumerate() {
        let (x, y) = machine.layout[&at.to_string()];
        assert!((state.center() - states[0].center() - vec2(x as f32, y as f32) * zoom).length() < 4.0, "{at}");
    }
    game.click_at(states[3].center());
    game.press(Logical::Delete);
    game.control("z");
    looks::assert_none(looks::faults(&mut game, "a linked machine", None));
    game.until_shown("Duel it");
    game.click("Duel it");
    game.click("Look inside");
    let names: Vec<Rect> = ["0", "1", "6", "11"].map(|name| game.find(name)).into();
    assert!(names[0].left() < names[1].left() && names[0].top() < names[1].top() && names[1].top() < names[2].top());
    game.press(Logical::Escape);
    assert_eq!((game.screen(), game.drafts().portfolio().text()), (Screen::Linked, before));
}

#[test]
fn the_panel_offers_one_parts_choices_and_covers_nothing() {
    for size in [vec2(1280.0, 720.0), vec2(390.0, 844.0), vec2(844.0, 390.0)] {
        let mut game = Game::playing(build_level(r#"Stack, words: ["(ab)^w"], stars: [4, 3, 2]"#));
        let machine = with_rules(&game, r#"[(state: "1", guess: "a", action: "push b")]"#);
        enter(&mut game, &machine);
        let mut game = reopen(game, build_level(r#"Stack, words: ["(ab)^w"], stars: [4, 3, 2]"#));
        game.surface().size = size;
        catch_up(&mut game);
        game.click_at(building(&game).editor.places().1[0].center());
        game.does_not_see("go down");
        choose(&mut game, "to the pile", "X");
        game.sees("A marker is a note that stands for no symbol");
        assert_eq!(spec(&game).rules[0].action, "push X");
        let (sentence, (states, labels)) = (game.find("In").expand(16.0), building(&game).editor.places());
        for place in states.into_iter().chain(labels).chain([game.find("pile")]) {
            assert!(place.bottom() < sentence.top() || place.right() < sentence.left(), "{place:?} at {size:?}");
        }
    }
}

#[test]
fn a_starter_loses_its_description() {
    let game = Game::playing(build_level(r#"Dfa, words: ["(ab)^w"], stars: [4, 3, 2], draft: "waltz""#));
    let waltz = Predictor::named("waltz").unwrap();
    assert_eq!((spec(&game).rules, &*spec(&game).about), (waltz.table().unwrap().spec().rules.clone(), ""));
}

#[test]
fn a_composed_word_and_the_best_one_outlast_a_kill() {
    let level = || {
        level_with(
            r#"predictors: ["stack"], length: 60, goal: Compose(aim: Delay, class: Periodic, size: 6, stars: [1, 2, 3])"#,
        )
    };
    let mut game = Game::playing(level());
    game.retype("(aab)^w");
    game.press(Logical::Enter);
    game.press(Logical::Enter);
    game.until_shown("Edit the word");
    game.click("Edit the word");
    game.retype("(abb");
    let mut game = reopen(game, level());
    game.sees("(abb");
    game.click("Your best: (aab)^w  ★★★");
    game.sees("Size 3 of 6");
}

#[test]
fn every_campaign_solution_is_drawn_legibly_in_every_window_and_wins() {
    use crate::files::campaign::tests::{Solution, solutions};
    let (mut game, mut found) = (Game::new(Launch::Home), Vec::new());
    for entry in crate::files::campaign::levels() {
        let Solution::Table(table) = &solutions()[entry.name].best else { continue };
        game.send(PlayLevel::built_in(entry, Screen::Menu));
        submit(&mut game, table);
        assert_eq!(game.profile().achievements.stars(entry.name), 3, "{}", entry.name);
        game.click("Keep building");
        game.type_text("0");
        found.extend(looks::faults(&mut game, entry.name, None));
    }
    looks::assert_none(found);
}
