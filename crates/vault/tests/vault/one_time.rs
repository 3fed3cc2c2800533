//! One-time codes, against the RFCs' vectors and against `oathtool`.

use std::process::Command;

use data_encoding::BASE32;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use superid_protocol::Timestamp;
use superid_vault::*;

const KEY: &str = "OZQXK3DUFV2GK43UFVVWK6JNGIYGE6LU";

fn code(text: &str, seconds: u64) -> String {
    let parsed: OneTime = text
        .parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(
        parsed.to_uri().expose().parse::<OneTime>().unwrap(),
        parsed,
        "{text}"
    );
    parsed
        .code_at(Timestamp::from_millis(seconds * 1000))
        .expose()
        .to_owned()
}

#[test]
fn the_vectors_of_rfc_6238_and_rfc_4226() {
    let key = |length: usize| BASE32.encode(&b"1234567890".repeat(7)[..length]);
    for (time, expected) in [
        (59, ["94287082", "46119246", "90693936"]),
        (1111111109, ["07081804", "68084774", "25091201"]),
        (1111111111, ["14050471", "67062674", "99943326"]),
        (1234567890, ["89005924", "91819424", "93441116"]),
        (2000000000, ["69279037", "90698825", "38618901"]),
        (20000000000, ["65353130", "77737706", "47863826"]),
    ] {
        let codes = [("SHA1", 20), ("SHA256", 32), ("SHA512", 64)].map(|(hash, length)| {
            code(
                &format!(
                    "otpauth://totp/a?secret={}&algorithm={hash}&digits=8",
                    key(length)
                ),
                time,
            )
        });
        assert_eq!(codes, expected);
    }
    // The RFC's table also gives each number before it is cut to six digits.
    for (counter, whole) in [(0, "1284755224"), (2, "0137359152"), (7, "0082162583")] {
        for digits in 6..=10 {
            let address = format!(
                "otpauth://hotp/a?secret={}&counter={counter}&digits={digits}",
                key(20)
            );
            assert_eq!(code(&address, 0), whole[10 - digits..]);
        }
    }
}

#[test]
fn oathtool_gives_the_same_codes() {
    let mut random = StdRng::seed_from_u64(6238);
    for hash in ["sha1", "sha256", "sha512"].repeat(15) {
        let key: Vec<u8> = (0..random.random_range(5..200))
            .map(|_| random.random())
            .collect();
        let (key, time) = (BASE32.encode(&key), random.random_range(0..1 << 34));
        let (digits, period) = (random.random_range(6..=8), random.random_range(1..400));
        let settings = format!(
            "--totp={hash} --base32 --digits={digits} --time-step-size={period}s --now=@{time} {key}"
        );
        let theirs = Command::new("oathtool")
            .args(settings.split(' '))
            .output()
            .unwrap();
        let ours = code(
            &format!(
                "otpauth://totp/a?secret={key}&algorithm={hash}&digits={digits}&period={period}"
            ),
            time,
        );
        assert_eq!(
            ours,
            String::from_utf8(theirs.stdout).unwrap().trim(),
            "{settings}"
        );
    }
}

#[test]
fn a_secret_is_taken_as_people_paste_it() {
    for (text, expected) in [
        ("ozqx k3du fv2g k43u fvvw k6jn giyg e6lu", "335996"),
        (
            "\u{feff} \"OZQX-K3DU-FV2G-K43U\u{a0}FVVW\r\nK6JN GIYG E6LU====\"\n",
            "335996",
        ),
        (
            "OTPAUTH://TOTP/No #1 bank?Secret=ozqx+k3du%20FV2GK43UFVVWK6JNGIYGE6LU&digits=",
            "335996",
        ),
        (
            "otpauth://totp/My%20Bank:ann@example.com?secret=KEY&issuer=My%20Bank&algorithm=SHA256&digits=8&period=60",
            "18135561",
        ),
        (
            "otpauth://totp/a?secret=KEY&amp;algorithm=sha-256&amp;digits=8&amp;period=60",
            "18135561",
        ),
        ("key=KEY&size=8&step=60&otpHashMode=Sha256", "18135561"),
        ("steam://KEY", "V5VDK"),
        (
            "otpauth://totp/Steam:ann?secret=KEY&digits=5&encoder=steam",
            "V5VDK",
        ),
        ("otpauth://steam/ann?secret=KEY", "V5VDK"),
    ] {
        assert_eq!(
            code(&text.replace("KEY", KEY), 1_700_000_000),
            expected,
            "{text}"
        );
    }
}

#[test]
fn what_cannot_be_read_gives_no_code_and_its_error_no_secret() {
    let settings = [
        "algorithm=MD5",
        "digits=5",
        "digits=11",
        "digits=six",
        "period=0",
        "period=-30",
        "encoder=x",
        "secret=AAAAAAAA",
    ];
    let addresses = settings.map(|setting| format!("otpauth://totp/a?secret={KEY}&{setting}"));
    let others = [
        "",
        "123456",
        "hello",
        "OZQXK3DU0V2GK43U",
        &KEY[..30],
        "otpauth://totp/a",
        "otpauth://motp/a?secret=AAAAAAAA",
        "steam://",
        "ñ",
    ];
    for text in addresses.iter().map(String::as_str).chain(others) {
        let error = text.parse::<OneTime>().unwrap_err();
        assert!(
            matches!(error, Error::MalformedTotp(_)) && !error.to_string().contains("OZQX"),
            "{text}"
        );
    }
    assert!(
        Transfer::in_text("otpauth-migration://offline?data=AAAA")
            .unwrap()
            .is_err()
    );
}
