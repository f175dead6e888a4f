use super::Predictor;
pub(super) fn predictor() -> Predictor {
    Predictor::new("suffix", None, |_, _| Err("is not written yet".to_owned()))
}
