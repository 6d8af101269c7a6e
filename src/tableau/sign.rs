//! The two ways in which textbooks write a reduced cost.

use super::Cost;

/// The method works with cost - u - v throughout. The sign changes only what is shown and asked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Sign {
    #[default]
    CostMinusPrices,
    /// As in Taha, Winston and TORA.
    PricesMinusCost,
}

impl Sign {
    pub const ALL: [Self; 2] = [Self::CostMinusPrices, Self::PricesMinusCost];

    /// Its name in a flag.
    pub fn word(self) -> &'static str {
        match self {
            Self::CostMinusPrices => "c-uv",
            Self::PricesMinusCost => "uv-c",
        }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::CostMinusPrices => Self::PricesMinusCost,
            Self::PricesMinusCost => Self::CostMinusPrices,
        }
    }

    /// Turns cost - u - v into the number that is shown.
    pub fn shown(self, reduced: Cost) -> Cost {
        match self {
            Self::CostMinusPrices => reduced,
            Self::PricesMinusCost => -reduced,
        }
    }

    pub fn formula(self) -> &'static str {
        match self {
            Self::CostMinusPrices => "cost - u - v",
            Self::PricesMinusCost => "u + v - cost",
        }
    }

    /// What is shown on a route that lowers the total cost.
    pub fn improving(self) -> &'static str {
        match self {
            Self::CostMinusPrices => "negative",
            Self::PricesMinusCost => "positive",
        }
    }
}
