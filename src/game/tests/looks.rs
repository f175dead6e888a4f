//! On every screen, at every size: no text is cut off, covered by other text, or missing from the font.
//! On a phone nothing is too small to read or to press.

use super::super::screens::navigation::OpenPrize;
use super::super::stage::TapePiece;
use super::super::ui::theme;
use super::*;
use crate::files::campaign;
use crate::files::store::Theme;

/// Windows, each with an interface scale and a theme.
const SIZES: [(f32, f32, u16, Theme); 6] = [
    (1024.0, 640.0, 100, Theme::Light),
    (1280.0, 720.0, 100, Theme::Dark),
    (1280.0, 720.0, 125, Theme::Light),
    (3840.0, 2160.0, 75, Theme::Dark),
    (390.0, 844.0, 100, Theme::Dark),
    (844.0, 390.0, 100, Theme::Light),
];

/// What can be pressed, and is too small for a finger. A scroll bar does not count, since a finger drags the page.
fn small_targets(ctx: &egui::Context) -> Vec<Rect> {
    let all: Vec<_> = ctx.viewport(|it| it.prev_pass.widgets.layers().flat_map(|(_, all)| all.to_vec()).collect());
    let pressable =
        all.into_iter().filter(|it| it.enabled && it.sense.senses_click() && it.interact_rect.is_positive());
    let is_bar =
        |rect: &Rect| rect.width() <= ctx.global_style().spacing.scroll.bar_width + 0.1 && rect.height() > 44.0;
    pressable
        .map(|it| it.rect)
        .filter(|rect| !is_bar(rect))
        .filter(|rect| rect.size().min_elem() * ctx.zoom_factor() < 43.9)
        .collect()
}

/// `front` is the first text of a dialog: whatever is drawn before it lies underneath.
pub fn faults(game: &mut Game, name: &str, front: Option<&str>) -> Vec<String> {
    let mut faults = Vec::new();
    for (width, height, scale, theme) in SIZES {
        game.surface().size = vec2(width, height);
        game.profile().settings.scale = scale;
        game.profile().settings.theme = theme;
        game.settle();
        let is_phone = width.min(height) < 400.0;
        let (ctx, mut shown) = (game.surface().ctx.clone(), game.shown());
        let (page, mut fault) =
            (ctx.viewport_rect(), |what: String| faults.push(format!("{name} at {width}×{height}, {scale}%: {what}")));
        shown.drain(..front.map_or(0, |front| shown.iter().rposition(|shown| shown.text == front).unwrap()));
        for (index, this) in shown.iter().enumerate() {
            // What a scroll bar can bring into view is not cut off.
            let visible = this.rect.intersect(this.clip);
            let is_too_wide = this.rect.left() < this.clip.left() - 1.0 || this.rect.right() > this.clip.right() + 1.0;
            if visible.is_positive() && (is_too_wide || !page.contains_rect(visible))
                || this.is_cut_short && scale <= 100
            {
                fault(format!("“{}” is cut off", this.text));
            }
            if is_phone && visible.is_positive() && this.size * ctx.zoom_factor() < 13.99 {
                fault(format!("“{}” is under 14 pixels", this.text));
            }
            let covers = |other: &&driver::Shown| {
                this.is_level && other.rect.intersect(other.clip).intersect(visible).size().min_elem() > 2.0
            };
            if let Some(other) = shown[..index].iter().find(covers) {
                fault(format!("“{}” covers “{}”", this.text, other.text));
            }
        }
        // On its side a phone is not as high as eight fingers, so there a lane may be thinner.
        let must_fit = |target: &Rect| is_phone && target.width() < 400.0;
        for target in small_targets(&ctx).into_iter().filter(must_fit) {
            let label = shown.iter().find(|shown| target.intersects(shown.rect)).map_or("", |shown| &shown.text);
            fault(format!("the target “{label}” at {target:?} is under 44 pixels"));
        }
        for look in game.looks() {
            if !page.contains(look.rect.center()) {
                fault(format!("{look:?} is off the screen"));
            }
        }
        let text = game.read();
        let boxes: String = text.chars().filter(|&c| !theme::has_glyph(&ctx, c)).collect();
        if !boxes.is_empty() {
            fault(format!("the font lacks {boxes}"));
        }
    }
    game.surface().size = vec2(1280.0, 720.0);
    game.profile().settings.scale = 100;
    game.settle();
    faults
}

#[track_caller]
pub fn assert_none(faults: Vec<String>) {
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn menus_forms_and_dialogs() {
    let (mut game, mut found) = (Game::new(Launch::Home), Vec::new());
    let tours: [(&[&str], Option<&str>); 11] = [
        (&[], None),
        (&["Keys"], Some("Keys")),
        (&["Open a file"], Some("Open a level, a replay or a machine")),
        (&["All levels"], None),
        (&["Settings"], None),
        (&["Free play", "A word"], None),
        (&["Free play", "A bot", "worst"], None),
        (&["Workshop", "+ Add a machine"], None),
        (&["Workshop", "Table"], None),
        (&["Workshop", "← Back to the level", "Compose"], None),
        (&["Workshop", "Build"], None),
    ];
    for (labels, front) in tours {
        labels.iter().for_each(|label| game.click(label));
        found.extend(faults(&mut game, &labels.join(" › "), front));
        if front.is_some() {
            game.press(Logical::Escape);
        }
        game.send(Go(Screen::Menu));
    }
    game.click("Tournament");
    game.until_shown("Emitters down the side");
    found.extend(faults(&mut game, "Tournament", None));
    assert_none(found);
}

#[test]
fn every_level_before_and_after_it_is_won() {
    let (mut game, mut found) = (Game::new(Launch::Home), Vec::new());
    for entry in campaign::all() {
        game.send(PlayLevel::built_in(entry, Screen::Menu));
        if campaign::tests::OPEN_ENDED.contains(&entry.name) {
            game.sees(entry.level.title());
        } else if entry.level.goal.is_some() {
            found.extend(faults(&mut game, entry.name, None));
            super::campaign::win(&mut game, entry);
        } else {
            found.extend(faults(&mut game, &format!("{}, the bet", entry.name), None));
            game.press(Logical::End);
            game.until("it is over", |game| !game.view(|view| view.playback.is_playing) && game.race().is_over());
            game.until_judged();
        }
        found.extend(faults(&mut game, &format!("{}, over", entry.name), None));
    }
    for chapter in campaign::chapters() {
        game.send(OpenPrize(&chapter.entries[chapter.entries.len() - 1]));
        found.extend(faults(&mut game, chapter.title, None));
    }
    game.send(Go(Screen::Campaign));
    found.extend(faults(&mut game, "the map, won", None));
    assert_none(found);
}

#[test]
fn the_inside_of_every_predictor_in_a_full_field() {
    let mut found = Vec::new();
    for field in Predictor::built_in().chunks(crate::limits::LANES) {
        let names: Vec<&str> = field.iter().map(Predictor::name).collect();
        let mut game = watch("[a^(n+1) b]", &names, 5000);
        game.press(Logical::End);
        game.until_shown("Run ten times as far");
        found.extend(faults(&mut game, "the track", None));
        game.click("Look inside");
        for name in names {
            game.sees(&format!("Inside {name} "));
            found.extend(faults(&mut game, name, None));
            game.press(Logical::ArrowDown);
        }
    }
    assert_none(found);
}

#[test]
fn a_symbol_that_the_font_lacks_is_shown_by_its_number_key() {
    let mut game = watch("(α字)^w", &["echo"], 10);
    game.press(Logical::ArrowRight);
    game.press(Logical::ArrowRight);
    let faces = game.pieces::<TapePiece>();
    let face =
        |position| faces.iter().find(|(piece, _)| *piece == TapePiece::Glyph(position)).unwrap().1.text().unwrap();
    assert_eq!([face(1), face(2)], ["α", "2"]);
}

/// WCAG's ratio, which should be at least 4.5 for text and 3 for shapes.
fn contrast(one: Color32, other: Color32) -> f32 {
    let light = |colour: Color32| {
        let [red, green, blue, _] = egui::Rgba::from(colour).to_array();
        0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    };
    (light(one) / light(other)).max(light(other) / light(one))
}

#[test]
fn both_themes_can_be_read() {
    for colours in [true, false].map(theme::Palette::of) {
        for ground in [colours.ground, colours.card, colours.raised] {
            assert!(contrast(colours.text, ground) >= 7.0 && contrast(colours.quiet, ground) >= 4.5);
            let bright =
                (0..8).map(|lane| colours.lane(lane)).chain([colours.hit, colours.miss, colours.gold, colours.accent]);
            bright.for_each(|colour| assert!(contrast(colour, ground) >= 3.0, "{colour:?} on {ground:?}"));
        }
        assert!((0..128).all(|index| contrast(colours.ink, colours.symbol(crate::word::Symbol::nth(index))) >= 7.0));
    }
}
