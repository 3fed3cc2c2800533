//! Each product's table, with what it writes in a way of its own.

use superid_exchange::Format::{self, *};
use superid_exchange::{Place, Reason, read};

use crate::kit::*;

#[track_caller]
fn gives(format: Format, file: &str, expected: &[&str]) {
    let reading = open(file.replace("SECRET", SECRET));
    assert_eq!(
        (reading.format, lines(&reading)),
        (format, expected.iter().map(|it| it.to_string()).collect())
    );
}

#[test]
fn keepass_1_has_backslash_escapes_and_no_other_table_does() {
    let rows = r#""A","u","a\"b\\c\d\\\\","",""
"#;
    gives(
        KeepassCsv,
        &format!("\"Account\",\"Login Name\",\"Password\",\"Web Site\",\"Comments\"\n{rows}"),
        &[r#"login A | user=u | password=a"b\c\d\\"#],
    );
    gives(
        ChromeCsv,
        "name,url,username,password\nA,,u,\"a\\\\b\\\"\n",
        &[r"login A | user=u | password=a\\b\"],
    );
}

#[test]
fn keepassxc_and_strongbox() {
    let file = "Group,Title,Username,Password,URL,Notes,TOTP,Icon,Last Modified,Created\n\
        Root/Work/Mail,A,u,p,,,otpauth://totp/a?secret=SECRET,0,2024-01-02T03:04:05Z,2020-01-01T00:00:00Z\n\
        Root/Recycle Bin,B,,q,,,,0,,\nRoot,C,,r,,,,0,,\n";
    gives(
        KeepassxcCsv,
        file,
        &[
            "login A | in=Work/Mail | user=u | password=p | code=335996",
            "login B | password=q | trashed",
            "login C | password=r",
        ],
    );
    assert_eq!(
        open(file).shipment.parcels[0].modified.unwrap().to_string(),
        "2024-01-02T03:04:05Z"
    );
    gives(
        StrongboxCsv,
        "Title,Username,Email,Password,URL,OTPAuth,Notes\nA,,e@a.example,p,,,\nB,u,e@a.example,p,,,\n",
        &[
            "login A | user=e@a.example | password=p",
            "login B | user=u | password=p | [Email]=e@a.example",
        ],
    );
}

#[test]
fn bitwarden() {
    gives(
        BitwardenCsv,
        "collections,type,name,notes,fields,reprompt,login_uri,login_username,login_password,login_totp\n\
         \"Team/Ops,All\",login,A,,\"pin: 1: 2\nmemo: a\nb\",0,\"https://a.example/?x=1,2,b.example\",u,p,SECRET\n,note,N,text,,0,,,,\n",
        &[
            "login A | in=Team/Ops | user=u | password=p | url=https://a.example/?x=1,2 | url=b.example | code=335996 | [Also in]=All | [*pin]=1: 2 | [memo]=a\nb",
            "note N | notes=text",
        ],
    );
}

#[test]
fn lastpass_keeps_an_escaped_ampersand_and_flags_the_item() {
    let file = "url,username,password,totp,extra,name,grouping,fav\nhttp://,u,a&amp;b,,,A,Work\\Mail,1\nhttp://group,,,,,,Empty,0\n\
        http://sn,,,,\"NoteType:Credit Card\nLanguage:en-US\nName on Card:Ann\nNumber:4111\nStart Date:,\nNotes:a\nb: c\",Visa,(none),0\n\
        http://sn,,,,\"NoteType:Server\nHostname:nas\nUsername:root\nPassword: x:y\nNotes:\",NAS,,0\n";
    gives(
        LastpassCsv,
        file,
        &[
            "login A | in=Work/Mail | user=u | password=a&amp;b | [Check this item]=LastPass may have written &amp; for &, &lt; for < or &gt; for >. | favourite",
            "card Visa | holder=Ann | number=4111 | notes=a\nb: c",
            "login NAS | user=root | password= x:y | [Kind]=Server | [Hostname]=nas",
        ],
    );
    assert_eq!(
        remarks(&open(file)),
        [(Place::Line(2), Reason::MayBeEscaped)]
    );
    assert_eq!(open(file).shipment.folders, ["Empty".into()]);
}

#[test]
fn one_password_from_4_to_8() {
    gives(
        OnePasswordCsv,
        "Title,Url,Username,Password,OTPAuth,Favorite,Archived,Tags,Notes\nA,,u,p,,true,true,Work;Old,\n",
        &[
            "login A | in=Work | user=u | password=p | [Archived]=yes | [Tags]=Work, Old | favourite",
        ],
    );
    gives(
        OnePasswordCsv,
        "Password,Scope,Tags,Title,Type,number(ccnum),verification number(cvv),\n,Default,\"{(\n)}\",Visa,Credit Card,4111,123,\n",
        &["card Visa | number=4111 | securityCode=123"],
    );
    gives(
        OnePasswordCsv,
        "UUID,TITLE,SCOPE,1: CARDHOLDER NAME,2: NUMBER\nab,Visa,Default,Ann,4111\n",
        &["card Visa | holder=Ann | number=4111"],
    );
    gives(
        Csv,
        "title,notes,username,password,url\nA,,u,p,\n",
        &["login A | user=u | password=p"],
    );
}

#[test]
fn nordpass_proton_and_roboform() {
    gives(
        NordpassCsv,
        "name,url,additional_urls,username,password,cardholdername,cardnumber,cvc,folder,type,custom_fields\n\
         Work,,,,,,,,,folder,\nVisa,,,,,Ann,4111,123,,credit_card,\n\
         A,a.example,\"[\"\"b.example\"\"]\",u,p,,,,Work,password,\"[{\"\"type\"\":\"\"hidden\"\",\"\"label\"\":\"\"k\"\",\"\"value\"\":\"\"v\"\"}]\"\n",
        &[
            "card Visa | holder=Ann | number=4111 | securityCode=123",
            "login A | in=Work | user=u | password=p | url=a.example | url=b.example | [*k]=v",
        ],
    );
    gives(
        ProtonpassCsv,
        "type,name,url,email,username,password,note,totp,createTime,modifyTime,vault\n\
         login,A,\"a.example, b.example\",e@a.example,,p,,,1700000000,1700000000,Home\n\
         creditCard,Visa,,,,,\"{\"\"number\"\":\"\"4111\"\",\"\"note\"\":\"\"n\"\"}\",,1700000000,1700000000,Home\n",
        &[
            "login A | in=Home | user=e@a.example | password=p | url=a.example | url=b.example",
            "card Visa | in=Home | number=4111 | notes=n",
        ],
    );
    gives(
        RoboformCsv,
        "Name,Url,MatchUrl,Login,Pwd,Note,Folder,RfFieldsV2\nA,a.example,,u,p,,/Work,\"User ID$,,,txt,u\",\"Branch,,,txt,1,2\",\"TOTP KEY$,,,txt,SECRET\"\n",
        &["login A | in=Work | user=u | password=p | url=a.example | code=335996 | [Branch]=1,2"],
    );
}

#[test]
fn browsers() {
    gives(
        FirefoxCsv,
        "url,username,password,httpRealm,formActionOrigin,guid,timeCreated\nhttps://a.example,u,p,,,{1},1600000000000\n",
        &["login a.example | user=u | password=p | url=https://a.example"],
    );
    gives(
        SafariCsv,
        "Title,URL,Username,Password,Notes,OTPAuth\nA,,u,'=p,,\n",
        &["login A | user=u | password='=p"],
    );
}

#[test]
fn dashlanes_archive_has_a_table_for_each_kind() {
    let reading = open(zipped(&[
        ("credentials.csv", b"username,username2,username3,title,password,note,url,category,otpSecret\nu,v,,A,p,,,Work,\n"),
        ("ids.csv", b"type,number,name,issue_date,expiration_date,place_of_issue,state\n"),
        ("payments.csv", b"type,account_name,account_holder,cc_number,code,expiration_month,expiration_year\npayment_card,Ann,,4111,123,04,2027\n"),
        ("securenotes.csv", b"title,note\nN,text\n"),
        ("wifi.csv", b"ssid,passphrase,name,note,hidden,encription_type\nHome,w,Net,,,wpa\n"),
    ]));
    assert_eq!(reading.format, DashlaneCsv);
    assert_eq!(
        lines(&reading),
        [
            "login A | in=Work | user=u | password=p | [username2]=v",
            "card Ann | number=4111 | expiry=04/2027 | securityCode=123",
            "note N | notes=text",
            "wifi Net | network=Home | password=w | security=wpa",
        ]
    );
}

#[test]
fn tables_with_no_header() {
    for (format, file, expected) in [
        (
            KeeperCsv,
            format!("Mail,A,u,p,,,Team\\Ops#edit,TFC:Keeper,{SECRET},Key,v\n"),
            "login A | in=Team/Ops/Mail | user=u | password=p | code=335996 | [*Key]=v",
        ),
        (
            DashlaneCsv,
            "A,a.example,u,p,n\n".into(),
            "login A | user=u | password=p | url=a.example | notes=n",
        ),
        (
            EnpassCsv,
            "A,Login,u,*Password,p,SECTION,,*Answer,v,n,,\n".into(),
            "login A | user=u | password=p | notes=n | [*Answer]=v",
        ),
    ] {
        let reading = read(file.as_bytes(), &options(|it| it.format = Some(format))).unwrap();
        assert_eq!(
            (reading.format, lines(&reading)),
            (format, vec![expected.to_owned()])
        );
    }
}

#[test]
fn an_escape_that_is_in_doubt_is_kept_and_flagged() {
    gives(
        KeepassCsv,
        "\"Account\",\"Login Name\",\"Password\"\n\"A\",\"\",\"a\\\\b\"\n",
        &[r"login A | password=a\b"],
    );
    let unquoted = "Account,Login Name,Password\nA,,a\\\\b\n";
    assert!(lines(&open(unquoted))[0].starts_with(r"login A | password=a\\b | [Check this item]"));
    let hinted = read(
        unquoted.as_bytes(),
        &options(|it| it.format = Some(KeepassCsv)),
    )
    .unwrap();
    assert_eq!(lines(&hinted), [r"login A | password=a\b"]);
    let note = "url,username,password,extra,name,grouping\nhttp://sn,,,\"NoteType:Wi-Fi Password\nPassword:a&amp;b\nNotes:\",W,\n";
    assert_eq!(
        remarks(&open(note)),
        [(Place::Line(2), Reason::MayBeEscaped)]
    );
}

#[test]
fn addresses_are_split_before_numbers_and_ports_too() {
    gives(
        BitwardenCsv,
        "name,login_uri,login_username,login_password\nA,\"nas.example,192.168.0.1,nas.example:8443\",,p\n",
        &["login A | password=p | url=nas.example | url=192.168.0.1 | url=nas.example:8443"],
    );
}
