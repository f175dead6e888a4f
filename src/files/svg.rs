use crate::judge::Judgement;
use crate::race::Race;
/// A race up to its current round, as a picture for slides. `judgements` has an entry for each lane.
pub(crate) fn draw(_title: &str, _race: &Race, _judgements: &[Option<Judgement>]) -> String {
    String::new()
}
