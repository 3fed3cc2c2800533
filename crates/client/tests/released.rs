//! A program written against the first release's names builds, and does what it did.

#![allow(clippy::unwrap_used)]

use superid_client::autofill::Novelty;
use superid_client::vault::{
    Absorbed, ItemContent, Login, MasterPassword, Parcel, ParcelFile, Query, Reach, Shipment,
    Standing,
};
use superid_client::{Client, Ending, ErrorCode, Home, ResetWay, WaysIn};
use tempfile::TempDir;

fn local_vault() -> (Home, Client, TempDir) {
    let folder = TempDir::new().unwrap();
    let home = Home::at(folder.path());
    let client = home.create(&MasterPassword::typed("tangerine kayak umbrella"));
    (home, client.unwrap(), folder)
}

fn login(password: &str) -> ItemContent {
    ItemContent::login(Login::new(password.into()))
}

#[test]
fn a_vault_answers_to_its_released_names() {
    let (_home, client, _folder) = local_vault();
    let mut vault = client.vault();
    let id = vault.add_item(&login("first")).unwrap();
    vault
        .edit_item(id, &login("first"), &login("second"))
        .unwrap();
    assert_eq!(vault.use_password(id).unwrap().expose(), "second");
    assert_eq!(vault.history(id).unwrap()[0].value.expose(), "first");

    let mut parcel = Parcel::new(login("third"));
    parcel.files = vec![ParcelFile::new("note.txt".into(), vec![1].into())];
    let mut shipment = Shipment::default();
    shipment.parcels.push(parcel);
    assert_eq!(vault.import(&shipment, |_, _| ()).unwrap().attachments, 1);

    vault.trash_item(id).unwrap();
    assert_eq!(vault.list(&Query::default()).unwrap().len(), 1);
    assert_eq!(vault.empty_trash().unwrap(), 1);
}

#[tokio::test]
async fn a_client_answers_to_its_released_names() {
    let (home, client, _folder) = local_vault();
    assert_eq!(client.status().unwrap().standing, Standing::Local);
    let new = MasterPassword::typed("walnut lantern harbour");
    client.change_password(&new, Reach::Password).await.unwrap();
    home.unlock(&new).unwrap();
    let ways: WaysIn = home.ways_in().unwrap();
    assert!(!ways.kit);

    for refusal in [
        client.sync().await.unwrap_err(),
        client.devices().await.unwrap_err(),
        client.end(Ending::AllBrowsers).await.unwrap_err(),
    ] {
        assert_eq!(refusal.code(), ErrorCode::NoAccount);
    }
    let _: (Absorbed, _, _) = (Absorbed::default(), Novelty::New, ResetWay::Empty);
}
