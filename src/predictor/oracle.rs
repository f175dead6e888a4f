use super::Predictor;
pub(super) fn predictor() -> Predictor {
    Predictor::new("oracle", None, |_, _| Err("is not written yet".to_owned()))
}
