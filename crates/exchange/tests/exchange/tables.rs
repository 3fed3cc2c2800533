//! Tables as people save and type them.

use superid_exchange::Place::Line;
use superid_exchange::{Column, Error, Format, Reason, read};

use crate::kit::*;

const CLEAN: &str = "name,url,username,password,note\nCafé,https://a.example,007,\" a\"\"\"\"b \",\"one\ntwo\"\nBank,,ann,1e5,\n";
const ITEMS: [&str; 2] = [
    "login Café | user=007 | password= a\"\"b  | url=https://a.example | notes=one\ntwo",
    "login Bank | user=ann | password=1e5",
];

#[test]
fn however_it_was_saved_it_gives_the_same_items() {
    let utf16 = |unit: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{CLEAN}");
    let texts = [
        CLEAN.to_owned(),
        marked.clone(),
        CLEAN.replace(',', ";"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', ", "),
        format!("sep=|\n{}", CLEAN.replace(',', "|")),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace("name,url,username,password", "NAME ,Url,User Name,PassWord"),
        format!("My passwords,,,,\n\n{}\n,,,,\n  \n", CLEAN.replace("\nBank", "\n\n,,,,\nBank")),
        CLEAN.replace("1e5,\n", "1e5\n"),
        CLEAN.replace("1e5,\n", "1e5,,,\nname,url,username,password,note\n"),
        "password,note,name,username,url\n\" a\"\"\"\"b \",\"one\ntwo\",Café,007,https://a.example\n1e5,,Bank,ann,\n".into(),
        CLEAN.replace("name,url,username,password,note", "Título,Endereço,Usuário,Senha,Observações"),
    ];
    let wide = [
        utf16(u16::to_le_bytes, &marked),
        utf16(u16::to_be_bytes, &marked),
        utf16(u16::to_le_bytes, CLEAN),
    ];
    for file in texts.map(String::into_bytes).into_iter().chain(wide) {
        let reading = open(&file);
        assert_eq!(lines(&reading), ITEMS, "{}", String::from_utf8_lossy(&file));
        assert_eq!(remarks(&reading), []);
    }
}

#[test]
fn a_guessed_code_page_is_said_and_can_be_overruled() {
    let file = b"name,password\nCaf\xe9,plain\nBank,s\xe9\x80\n";
    assert_eq!(
        lines(&open(file)),
        ["login Café | password=plain", "login Bank | password=sé€"]
    );
    assert_eq!(remarks(&open(file)), [(Line(3), Reason::GuessedEncoding)]);
    let cyrillic = read(
        &file[..],
        &options(|it| it.encoding = Some("windows-1251".into())),
    )
    .unwrap();
    assert_eq!(
        (&*lines(&cyrillic)[1], remarks(&cyrillic)),
        ("login Bank | password=sйЂ", vec![])
    );

    let added_to = ["name,password\nA,é\nB,ü\nC,".as_bytes(), b"\xe7\n"].concat();
    assert_eq!(
        lines(&open(added_to)),
        [
            "login A | password=é",
            "login B | password=ü",
            "login C | password=ç"
        ]
    );
}

#[test]
fn a_bad_row_is_named_by_its_line_and_the_rest_arrive() {
    let reading = open(format!(
        "name,password,totp\n\"two\nlines\",a,\nStray,\"hunter\"2,\nOpen,\"hunter2,\nLong,b,,hunter2\nCode,c,not base32!\nLast,d,{SECRET}\n"
    ));
    assert_eq!(
        lines(&reading),
        [
            "login two\nlines | password=a",
            "login Long | password=b | [*Column 4]=hunter2",
            "login Code | password=c | [*totp]=not base32!",
            "login Last | password=d | code=335996",
        ]
    );
    assert_eq!(
        remarks(&reading),
        [
            (Line(4), Reason::BrokenQuotes),
            (Line(5), Reason::BrokenQuotes),
            (Line(6), Reason::LongRow),
            (Line(7), Reason::UnreadableTotp),
        ]
    );
    let titles: Vec<_> = reading.remarks.iter().map(|it| text(&it.title)).collect();
    assert_eq!(
        (titles, reading.skipped(), reading.kept_in_fields),
        (vec!["", "", "", "Code"], 2, 2)
    );
}

#[test]
fn a_table_that_stops_in_a_row_is_not_taken_for_whole() {
    assert!(matches!(
        read(&b"name,password\nA,a\nB,\"hun"[..], &options(|_| ())),
        Err(Error::Truncated)
    ));
    assert_eq!(
        remarks(&open("name,password,note\nA,a,\nB,hun")),
        [(Line(3), Reason::CutShort)]
    );
}

#[test]
fn columns_that_are_not_known_are_kept_or_mapped_by_hand() {
    let reading = open("Site;E-mail;Senha;Agência;PIN\nBanco do Sul;ana@example.com;x;0042;9\n");
    assert_eq!(
        lines(&reading),
        [
            "login Banco do Sul | user=ana@example.com | password=x | [Site]=Banco do Sul | [Agência]=0042 | [*PIN]=9"
        ]
    );

    let german = "Dienst,Benutzer,Kennwort\nBank,ann,x\n";
    assert!(matches!(
        read(german.as_bytes(), &options(|_| ())),
        Err(Error::UnknownColumns)
    ));
    let mapped = |file: &str, names: [&str; 2]| {
        let columns = names
            .map(String::from)
            .into_iter()
            .zip([Column::Title, Column::Password]);
        read(
            file.as_bytes(),
            &options(|it| it.columns = columns.collect()),
        )
        .map(|it| lines(&it))
    };
    assert_eq!(
        mapped(german, ["dienst", "3"]).unwrap(),
        ["login Bank | password=x | [Benutzer]=ann"]
    );
    assert_eq!(
        mapped("Bank,ann,x\n", ["1", "3"]).unwrap(),
        ["login Bank | password=x | [*Column 2]=ann"]
    );
    assert_eq!(
        mapped("name,password,new\nA,old,x\n", ["1", "new"]).unwrap(),
        ["login A | password=x | [*password]=old"]
    );
    assert!(matches!(
        mapped(german, ["Dienst", "4"]),
        Err(Error::NoSuchColumn(_))
    ));
}

#[test]
fn a_note_too_long_for_an_item_is_kept_whole_in_an_attachment() {
    let (long, longer) = ("é".repeat(400_000), "é".repeat(600_000));
    let reading = open(format!(
        "name,password,note\nA,a,{long}\nB,b,{longer}\nC,{longer},\n"
    ));
    assert_eq!(
        remarks(&reading),
        [(Line(3), Reason::TextAttached), (Line(4), Reason::TooLarge)]
    );
    assert!(lines(&reading)[0].ends_with(&format!("notes={long}")));
    assert!(lines(&reading)[1].ends_with(&format!("file notes.txt={longer}")));
    assert_eq!(
        new_vault()
            .0
            .transfer_api()
            .import(&reading.shipment, |_, _| ())
            .unwrap()
            .items,
        2
    );
}

#[test]
fn a_row_that_reads_like_a_header_is_not_taken_for_one() {
    let file = "Work,Mail,login,password,https://a.example,,\nHome,Title,user,pass,,notes,\n";
    assert!(matches!(
        read(file.as_bytes(), &options(|_| ())),
        Err(Error::UnknownColumns)
    ));
    let reading = read(
        file.as_bytes(),
        &options(|it| it.format = Some(Format::KeeperCsv)),
    )
    .unwrap();
    assert_eq!(lines(&reading).len(), 2);
}

#[test]
fn the_best_header_wins_and_a_word_in_one_is_enough() {
    for file in [
        "Conta;Senhas;\nNome;Login;Senha\nA;ann;x\n",
        "Nome:;Ana;Senha\nNome;Login;Senha\nA;ann;x\n",
        "Nome da loja;Usuário ou e-mail;Senha antiga;Senha atual\nA;ann;;x\n",
        "Name,Username,Password (current)\nA,ann,x\n",
    ] {
        assert_eq!(
            lines(&open(file)),
            ["login A | user=ann | password=x"],
            "{file}"
        );
    }
}

#[test]
fn stray_quotation_marks_neither_join_rows_nor_make_them_in_silence() {
    let joined = open("name,username,password\nA,ann,\"abc\nB,bob,x\nC,cy,xyz\"\n");
    assert_eq!(remarks(&joined), [(Line(2), Reason::JoinedRows)]);
    let broken = open("name,password,note\nA,\"a\"b\",\"one\nPIN 4321\"\nB,b,\n");
    assert_eq!(lines(&broken), ["login B | password=b"]);
    let cut = read(
        &b"name,password,note\nA,a,\"one\ntwo\n"[..],
        &options(|_| ()),
    );
    assert!(matches!(cut, Err(Error::Truncated)));
}
