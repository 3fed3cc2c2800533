//! What a search finds, and in which order.

use superid_vault::*;

use crate::kit::*;

#[test]
fn the_best_match_comes_first_and_a_typo_is_forgiven_when_nothing_matches() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let mut by_field = login("Airline", "x");
    by_field
        .fields
        .push(CustomField::new("Bank code".into(), "hush".into(), true));
    let named =
        ["Banking app", "Harbour Bank", "Bank", "Databank", "Tank"].map(|title| login(title, "x"));
    vault.item_api().add_many(&named).unwrap();
    vault.item_api().add(&by_field).unwrap();

    // A vault's first search goes another way than the later ones.
    let found = |text| {
        let mut vault = folder.unlock(PASSWORD).unwrap();
        let first = titles(&mut vault, &Query::text(text));
        assert_eq!(titles(&mut vault, &Query::text(text)), first);
        first
    };
    assert_eq!(
        found("bank"),
        ["Bank", "Banking app", "Harbour Bank", "Databank", "Airline"]
    );
    assert_eq!(found("bank harbour"), ["Harbour Bank"]);
    assert_eq!(found("bank harbuor"), ["Harbour Bank"]);
    assert_eq!(found("hrabuor"), [""; 0]);
    assert_eq!(found("hush"), [""; 0]);
}

#[test]
fn an_items_rule_narrows_matching_and_not_qr_login() {
    let folder = Folder::new();
    let mut vault = folder.create();
    for (title, rule) in ["Domain", "Host", "Exact", "Never"]
        .into_iter()
        .zip(MatchRule::ALL)
    {
        let item = with(login(title, "x"), |login| {
            (login.addresses, login.matching) =
                (vec!["www.shop.example/in".parse().unwrap()], *rule);
        });
        vault.item_api().add(&item).unwrap();
    }
    let mut matches = |page: &str| {
        vault
            .item_api()
            .matching(&Place::Web(page.parse().unwrap()))
            .unwrap()
            .len()
    };
    assert_eq!(
        ["www.shop.example/in", "www.shop.example", "shop.example"].map(&mut matches),
        [3, 2, 1]
    );
    assert_eq!(
        vault
            .item_api()
            .record_login(&"www.shop.example".parse().unwrap())
            .unwrap(),
        4
    );
}
