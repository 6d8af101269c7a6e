//! The words that label supplies, demands and costs, in the languages that we have met them in.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Supply,
    Demand,
    Cost,
    /// Before names it labels the names, and before numbers the supplies.
    Sources,
    Destinations,
}

/// How the words start. The first role that has a word of a label is the label's: "plant capacity" is a supply.
const STEMS: [(Role, &str); 6] = [
    (Role::Cost, "cost coût cout custo kosten koszt maliyet biaya profit стоимост затрат тариф 运价 运费"),
    (
        Role::Supply,
        "supply supplie capacit availab stock production angebot kapazit offre oferta offerta dispo podaż podaz \
         provision kapasit penawaran запас предложен 供应 产量",
    ),
    (
        Role::Demand,
        "demand requir need orders nachfrage bedarf domanda richiest commande popyt zapotrzeb talep permintaan спрос \
         потребност 需求 销量",
    ),
    (Role::Cost, "price distance tarif freight matri матриц цен"),
    (Role::Sources, "supplier source origin plant factor from worker agent producer постав"),
    (Role::Destinations, "destination customer consumer market store client sink job task потребител"),
];

/// Words that call a number a size.
const SIZE_WORDS: [&str; 12] =
    ["m", "n", "no", "num", "number", "nb", "count", "size", "rows", "cols", "columns", "dimensions"];

/// In lower case. `unitCost` and `unit_cost` are two words each.
pub(in crate::format::read) fn words_of(label: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut follows_lower_case = false;
    for c in label.chars().take(200) {
        if !c.is_alphabetic() || c.is_uppercase() && follows_lower_case {
            words.push(String::new());
        }
        follows_lower_case = c.is_lowercase();
        words.iter_mut().rev().take(usize::from(c.is_alphabetic())).for_each(|word| word.extend(c.to_lowercase()));
    }
    words.retain(|word| !word.is_empty());
    words
}

pub(super) fn role_of(label: &str) -> Option<Role> {
    let words = words_of(label);
    let role_of_word = |word: &String| {
        let matches = STEMS.iter().enumerate().flat_map(|(rank, &(role, stems))| {
            stems.split(' ').filter(|stem| word.starts_with(stem)).map(move |stem| (stem.len(), rank, role))
        });
        // The longest stem, so that a supplier is no supply.
        matches.max_by_key(|&(length, ..)| length).map(|(_, rank, role)| (rank, role))
    };
    match &words[..] {
        [only] if only == "to" => Some(Role::Destinations),
        _ => words.iter().filter_map(role_of_word).min_by_key(|&(rank, _)| rank).map(|(_, role)| role),
    }
}

/// Whether it calls numbers costs or profits outright, which `distance` and `matrix` do not.
pub(super) fn names_costs(label: &str) -> bool {
    let (_, stems) = STEMS[0];
    words_of(label).iter().any(|word| stems.split(' ').any(|stem| word.starts_with(stem)))
}

pub(super) fn names_a_size(label: &str) -> bool {
    words_of(label).iter().any(|word| SIZE_WORDS.contains(&word.as_str()))
}

pub(super) fn names_profits(label: &str) -> bool {
    words_of(label).iter().any(|word| word.starts_with("profit"))
}

pub(super) fn names_a_total(label: &str) -> bool {
    const WORDS: &str = "sum sums summe subtotal gesamt somme suma razem toplam jumlah итого всего 合计 总计";
    words_of(label).iter().any(|word| word.starts_with("total") || WORDS.split(' ').any(|other| other == word))
}

/// Whether it calls a block the amounts that are shipped.
pub(super) fn names_a_plan(label: &str) -> bool {
    const WORDS: &str = "ship shipment shipped plan flow quantity quantitie allocation decision variable solution";
    words_of(label).iter().any(|word| WORDS.split(' ').any(|other| other == word.trim_end_matches('s')))
}
