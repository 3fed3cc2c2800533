### The messages of `superid`. Another language is a translation of this file, named after its tag.

## Every command

warning = warning: { $text }
error = error: { $text }
or = { $first } or { $second }

## Prompts

yes-answers = y yes
prompt-master-password = Master password:
prompt-new-master-password = New master password:
prompt-again = Once more:
prompt-item-password = The item's password:
weak-master-password = this master password is easy to guess: { $advice }

## The account

code-resent = A new code is on its way.
own-kit-ended = the recovery kit that was made for this device's own vault no longer works. Only a kit of the account does; `superid kit create` makes one
signed-out-still-listed = the server could not be told; remove this device from another, with `superid device rm`
signed-out = Signed out. The vault is no longer on this device.
email-verified = The address is verified. If you have forgotten the master password, go on with `superid reset request`.
email-change-code-sent = A code is on its way to { $email }. The address changes when you run `superid verify CODE`.
prompt-local-password = Master password of the vault on this device:
verification-code-sent = A code is on its way to { $email }. QR login and password reset are off until you run `superid verify CODE`.
device-recovery-on = Device recovery is on: this device and your mailbox together can open the vault. `superid device recovery off` ends that.
device-recovery-on-once-verified = Device recovery is on: once the address is verified, this device and your mailbox together can open the vault. `superid device recovery off` ends that.
terms-waiting = This server has terms to accept before you sign in to a site: `superid account terms`.
earlier-vault-kept = An earlier vault is kept. With its master password or its kit, `superid reset merge` brings its items back; `superid reset discard` gives up the server's copy.
status-no-account = none; this vault is on this device alone
status-no-email = no address; give one with `superid email ADDRESS`
status-unverified = { $email }, not verified
status-verified = { $email }, verified
recovery-kit-until-verified = the kit; this device too, once the address is verified
recovery-none-until-verified = none until the address is verified; `superid kit create` makes a kit
recovery-device-or-kit = this device, or the kit
recovery-device = this device; `superid kit create` makes a kit
recovery-kit = the kit
recovery-none = none; `superid kit create` makes a kit
status-vault = Vault
status-account = Account
status-items = Items
status-recovery = Recovery
status-server = Server
status-waiting = Waiting
status-password = Password
status-unsent-reset = reset on this device; the account has not taken it
terms-accepted = The terms are accepted.
no-new-terms = There are no new terms.
terms-how-to-accept = To accept these, run `superid account terms --accept { $version }`.
suspension-lifted = The account can sign in.
sms-sent = A code is on its way by SMS.
second-factor-or-approval = This account has a second factor. Another of its devices can approve instead: in Settings, or with `superid device approve { $number }`.
prompt-second-factor = A code, or `sms` to be sent one, or nothing once approved:

## Devices

device-renamed = Renamed to { $name }.
device-keeps-its-copy = It still has its copy and the vault's key. If it is lost or stolen, run `superid passwd --rotate-key` too.
device-removed = Removed { $name }.
device-last-used = last used { $time }
this-device = this device
request-approved = Approved the request from { $ip }.
purpose-new-device = NewDevice
purpose-reset = Reset
purpose-mailed-link = MailedLink
purpose-other = Other

## Sync

synced = Up to date: { $sent } sent, { $received } received.
password-changed-elsewhere = The master password was changed on another device.
not-synced-yet = not synced yet: { $failure }
offline-reset-rejected = the password that you set with the kit opens this device's copy only. Run `superid login` with the account's master password, or reset that with `superid reset request` and the latest kit. Either way your unsynced changes are kept
sync-progress = Syncing: { $done } of { $total }

## QR logins

login-far-away = that browser is far from this device; deny unless you know why
login-approved = Approved the request from { $site }. Go back to it to finish signing in.
login-denied = Denied the request from { $site }.
login-waiting = { $site } is waiting. To decide, add --approve or --deny.
decision-approved = approved
decision-denied = denied
login-asks = { $site } asks to sign you in
login-in-browser = in { $browser }
login-from-address = from { $address }
login-since = { $request }, since { $seconds } s ago.
login-tells-name = It will learn your name and e-mail address.
login-opens-other-sites = That browser can then sign in to your other sites, and open your account's pages.
login-connects-device = It connects the device that shows { $code }.
scope-withheld = { $name }, withheld
scope-optional = { $name }, optional
ask-approve = Approve only a sign-in that you started yourself. Approve? [y/N]

## Items

items-trashed = Moved to the trash. For 30 days, `superid restore` brings an item back.
items-moved = Moved.
items-erased = Erased for good: { $erased }.
conflict-mark = (conflict)
label-title = Title
label-category = Category
label-username = Username
label-password = Password
label-one-time = One-time
label-address = Address
label-notes = Notes
label-attachment = Attachment
label-conflict = Conflict
label-access-token = Access token
label-id = Id
item-conflict = two devices changed { $fields }; `superid history` has the other value
attachment-added = Attached.
attachment-trashed = Moved to the trash. For 30 days, `superid attach restore` brings it back.
attachment-restored = Restored.
attachment-written = Written.
category-added = Added { $name }.
category-renamed = Renamed to { $new }.
category-deleted = Deleted { $name }. Items moved to { $home }: { $items }.
entropy = { $bits } bits of entropy
health-summary = Logins at risk: { $risky } of { $total }.
risk-breached = in a breach
risk-weak = weak
risk-reused = reused
risk-plain-http = plain HTTP
risk-old = over a year old
risk-other = at risk

## An item's fields
## `get --field` and `edit --field` take the English name, so the label of a detail repeats it.

field-title = title
field-username = username
field-password = password
field-url = url
field-notes = notes
field-totp = totp
field-field = field
field-code = code
field-holder = holder
field-number = number
field-expiry = expiry
field-security-code = securityCode
field-pin = pin
field-brand = brand
field-full-name = fullName
field-birth-date = birthDate
field-email = email
field-phone = phone
field-company = company
field-street = street
field-city = city
field-region = region
field-postal-code = postalCode
field-country = country
field-id-number = idNumber
field-passport = passport
field-licence = licence
field-network = network
field-security = security
field-private-key = privateKey
field-public-key = publicKey
field-passphrase = passphrase
field-key-id = keyId
field-secret = secret
field-host = host

## Import and export

import-undone = Erased: { $erased }. Kept, because they were changed since: { $kept }.
prompt-file-password = The file's password:
import-preview =
    { $count ->
        [1] Would import { $count } item from { $format }.
       *[other] Would import { $count } items from { $format }.
    }
import-done =
    { $count ->
        [1] Imported { $count } item from { $format }.
       *[other] Imported { $count } items from { $format }.
    }
import-trashed = Into the trash
import-duplicates = Already in the vault
import-skipped = Not imported
import-categories = New categories
import-attachments = Attachments
import-kept-in-fields = Values kept in fields
import-columns = Columns (change them with --column): { $columns }
export-is-plain = the file holds your passwords in plain text; delete it once it has served
export-omission = not in the file as they were: { $omission } ({ $count })
export-done = Items: { $items }. Attachments: { $attachments }.
export-escaped = Cells escaped so that no spreadsheet runs them: { $cells }. For another manager, export with --raw.
export-other-extension = the format is { $format }, which the file's extension does not say
prompt-new-file-password = A password for the file:
weak-file-password = the file's password is easy to guess: { $advice }

## The master password and its recovery

password-changed = The master password is changed. Any other device will ask for it.
key-rotated = The master password and the vault key are new. Any other device is signed out.
kit-ended = the recovery kit no longer works; `superid kit create --out FILE` makes a new one
ask-kit-file = To make it now, name a file for it; or press Enter:
kit-written = Print { $out }, keep it safe, and delete the file. No earlier kit works now.
reset-email-unverified = as far as this device knows, the address is not verified, and then no code is sent. `superid verify --resend` and `superid verify CODE` need no password; then ask again
reset-requested = If that is the verified address of an account, a code is on its way. Go on with `superid reset finish CODE`.
reset-to-empty-vault = the account gets an empty vault. Every item saved so far will be out of reach, until `superid reset merge` is given the old master password or its recovery kit
reset-done = The master password is reset, and every other device is signed out.
reset-leaves-no-kit = No recovery kit opens the new vault; `superid kit create` makes one.
offline-reset-done = This device's copy has the new master password.
offline-reset-unsent = The account does not have it yet. `superid sync` offers it, and the account takes it if this device is still signed in and neither the password nor the kit has changed elsewhere. That signs out every other device, and ends passkeys and API keys.
set-aside-next-steps = Start again with `superid init`, `signup` or `login`. With the old master password or its kit, `superid reset merge` then brings the items back.
set-aside-account-unchanged = The account is unchanged, and still lists this device.
set-aside-done = The vault is kept, still encrypted, in { $file }.
prompt-old-password = The old master password:
merge-damaged = { $damaged } records did not open, so the earlier vault is kept
merge-done = Records brought back: { $merged }.
discard-leaves-copies = This device's own copies stay: they are the files named vault.kept-… in { $folder }.
discard-nothing = The server has no earlier vault to discard.
discard-done = Discarded. The server deletes it in 30 days; until then `superid reset merge` still works.
credentials-ended = Ended: { $ended }.
credentials-left = Still working: { $left }.
the-passkey = the passkey "{ $name }"
the-api-key = the API key "{ $name }"
no-credentials = none
ask-keep = Keep { $credential }? Do so only if you made it. [y/N]

## Scripts and programs

connect-open = To sign in, open { $address }
connect-code = The code is { $code }
connect-extra-scope = the service also gave the scope { $scope }
connected = Connected { $name }.
disconnect-failed = { $name } was not revoked, and is kept for another try; --force forgets it
disconnect-revoked = revoked and forgotten
disconnect-forgotten = forgotten, but not revoked: end it at the service
fetch-asks-for-login = The vault has no login for { $origin }. One that works will be saved.
prompt-username = Username:
prompt-password = Password:
grant-revoked = The grant has ended.
grant-used = used { $used }
grant-used-of = used { $used } of { $limit }
grant-read-write = read-write
grant-read-only = read-only
grant-until = until { $time }
use-count = { $count } times
variable-not-set = { $name } cannot be set.
manual-written = Wrote the man pages to { $folder }.

## The command line's own failures

failure-cannot-run = cannot run { $program }: { $cause }
failure-no-vault = there is no vault in { $folder }; run `superid init`, `superid signup` or `superid login`
failure-no-password = no terminal to ask for a password; name a file in SUPERID_PASSWORD_FILE, or with the command's own flag
failure-passwords-differ = the two passwords differ; nothing was changed
failure-local-password = the vault here has another master password; name its file with --local-password-file
failure-not-text = { $source } is not UTF-8 or UTF-16 text; save it as UTF-8
failure-ambiguous = several have that name; use one of their ids: { $ids }
failure-not-a-login = this kind of item has no place for that; `superid get` shows what it has
failure-no-such-field = the item has no field of that name
failure-no-such-request = not exactly one request waits with that number; `superid device approve` lists them
failure-no-such-credential = no passkey or API key has that name, so nothing was changed; the account has { $credentials }
failure-command-needed = { $error }; run `{ $command }`
failure-password-changed = { $error }; run `superid sync` with the new password
failure-unsynced = { $error }; sync first, or add --force
failure-no-reset-request = no reset was requested here; run `superid reset request`, or give --server and --email
failure-unknown-columns = { $error } (--format keeper-csv, dashlane-csv or enpass-csv; or --column 3=password)
failure-flag-needed = { $error }; give it with { $flag }
failure-file-exists = { $path } is there already; name another file, or add --force
failure-unwritable = cannot write { $path }: { $cause }
failure-second-factor-needed = { $error }; give it with --second-factor-file, or add --wait-for-approval
source-standard-input = standard input
source-git = git's request
usage-login-needs-secret = a login needs --password-stdin, --generate or --totp-file
usage-secret-as-argument = { $name } is a secret; give it with --field-file
usage-file-to-terminal = a file could steer the terminal; give --out, or a pipe
usage-plain-export-with-password = this format is plain text and takes no password; use superid or kdbx
usage-several-formats = several formats have that extension; give { $flags }
usage-keep-without-rotation = --keep goes with --rotate-key; a new password alone ends no passkey or API key
usage-unknown-purpose = this version cannot tell what that request is for; update it first
usage-scope-not-optional = { $name } is not an optional scope of this request
usage-no-program = name a command after --
usage-no-prefix = name the prefix to grant
usage-malformed-variable = --env takes NAME=ITEM/FIELD
usage-match-rule = use domain, host, exact or never
usage-name-and-value = put = after the name
usage-formats = the formats are { $formats }
usage-no-such-format = no such format
usage-column = write it like Senha=password or 3=password
usage-column-content = that is nothing that a column can hold; see --help
usage-language = use { $languages }

## The libraries' errors, by their stable code
## The program prints the libraries' own English. These lines repeat it for translators.

error-no-vault = there is no vault on this device yet; create one, sign up or sign in
error-vault-exists = there is already a vault on this device
error-newer-version = this vault was saved by a newer version of SuperID; update SuperID to open it
error-damaged-file = the vault file is damaged or is not a SuperID vault; it has been left as it is
error-key-changed = the vault's password or key has changed since it was unlocked; unlock it again
error-wrong-password = wrong master password, or key file if the vault has one
error-password-changed = the master password was changed on another device; give the new one to go on syncing
error-foreign-vault = those keys do not open the vault on this device
error-malformed-kit = that is not a recovery key: it has 56 letters and digits; check it for a typing mistake
error-wrong-kit = this recovery kit does not open the vault: it is another vault's, or a newer kit replaced it
error-kit-replaced = the recovery kit that opened this device's copy had been replaced, so the account keeps its master password
error-no-kit = this vault has no recovery kit: none was made, or a new vault key has ended it
error-no-device-recovery = this device cannot recover the vault: its recovery is off, or it has been signed out
error-screen-lock-needed = this device's recovery needs its screen lock: set one, and confirm it when asked
error-password-needed = it is time to type the master password again
error-master-password-length = a master password has { $min } to { $max } characters
error-key-file-size = a key file has between 1 byte and { $limit } MiB
error-out-of-memory = there is not enough free memory to derive the key; close other programs and retry
error-item-not-found = there is no such item
error-version-not-found = the item's history has no such version
error-no-import = there is no import to undo on this device
error-password-required = the password is empty; it is the one thing that an item needs
error-malformed-address = that is not an address; write it like https://www.shop.example or shop.example
error-item-too-large = an item holds at most { $limit } MiB; shorten its text
error-vault-full = a vault holds at most { $limit } records
error-damaged-record = record { $record } is damaged and has been set aside; a sync brings back a good copy, if any
error-malformed-totp = the one-time secret cannot be read: { $cause }
error-no-totp = the item has no one-time secret
error-recipe-length = the length must be from { $min } to { $max }
error-attachment-not-found = the item has no such attachment
error-attachment-too-large = an attachment holds at most { $limit } MiB
error-attachment-missing = the attachment has not reached this device; sync the device that added it
error-damaged-attachment = the attachment is damaged or cut short
error-transfer-failed = the file could not be read or written: { $cause }
error-category-not-found = there is no such category
error-category-exists = there is already a category with that name
error-category-permanent = Websites cannot be deleted: it takes in the items of deleted categories
error-disk-full = the disk is full, so the change was not saved; free some space and try again
error-storage = the vault file could not be read or written: { $cause }
error-unsynced = { $count } of this device's changes have not reached the server, and would be lost
error-damaged-header = the vault's header is damaged or forged
error-unsafe-kdf = the key derivation settings are outside the safe range (64 MiB to 1 GiB, 3 to 16 passes, 4 to 16 lanes), so the master password was not used
error-malformed-email = that is not an e-mail address; write it like ann@example.com
error-malformed-name = a name has 1 to { $limit } characters, on one line
error-malformed-phone = write the number with its country code, like +55 11 91234-5678
error-malformed-code = the code is the 8 digits in the e-mail
error-malformed-partner-site = a partner's address is www. and a registrable domain, like www.shop.example, with no scheme, port, path or further subdomain
error-malformed-host = that is not a host name
error-base64-length = expected { $length } Base64 characters
error-malformed-base64 = expected Base64
error-malformed-id = an id is a UUID
error-malformed-time = a time is written as in RFC 3339, and is not before 1970
error-file-password-needed = this file needs a password of its own
error-wrong-file-password = wrong password or key file for this file
error-account-bound-export = only the account that made this export can open it; export again, protected by a password or unencrypted
error-truncated-export = the file is cut short; export or download it again
error-damaged-export = the file is damaged ({ $cause }); export it again
error-not-an-export = this is no export of a password manager that SuperID knows, and no table of passwords
error-unknown-columns = this table has no header that names a password column; say which format it is, or name its columns
error-no-such-column = the table has no column { $column }
error-wrong-encoding = the file is not text in the encoding that was named
error-unsupported-export = SuperID cannot read { $what }; { $instead }
error-newer-export = this file was written by a newer version of SuperID; update SuperID to open it
error-import-too-large = an import holds at most { $limit } MiB after unpacking
error-import-too-many = an import holds at most { $limit } entries
error-import-too-deep = the file is nested more than { $limit } levels deep
error-kdf-too-costly = the file's key derivation asks for more than { $limit } GiB or for minutes of work; lower its settings and export again
error-no-home = this system has no folder for application data; set SUPERID_HOME to one
error-unreadable-file = cannot read { $path }: { $cause }
error-no-account = this vault has no account; sign up or sign in first
error-already-linked = this vault is already linked to an account
error-signed-out = that password does not open this device's copy, and the device has been signed out; give the password that it had, or sign in again with the new one
error-account-removed = this account has been removed; the vault goes on as a local one, with all of its items
error-no-such-device = the account has no such device
error-no-earlier-vault = there is no earlier vault, on this device or on the server
error-not-stored = the server has made the change, but this device could not store it: { $cause }. Mend that, and then sync or sign in here, with the new master password if you set one
error-reset-unconfirmed = the server did not confirm the reset ({ $cause }); sign in with the new password, and if that is refused, finish the reset again
error-malformed-server = that is not a server address; write it like https://id.example.com
error-insecure-server = plain HTTP is only allowed to this machine; use an https:// address
error-untrusted-server = no trusted connection to the server ({ $cause }); for a private CA, set SUPERID_CA_FILE
error-unreachable = cannot reach the server ({ $cause }); nothing is lost, so try again later
error-unexpected-answer = the server gave an answer that SuperID does not understand ({ $cause }); check its address
error-server-inconsistent = the server keeps losing or refusing changes; they are safe on this device
error-breach-check-failed = the breach check did not finish, so it says nothing: { $cause }
error-not-an-image = that is not an image that SuperID can read; use PNG, JPEG, WebP, GIF or BMP
error-image-too-large = the image has more than { $limit } megapixels; crop it
error-no-qr-code = no QR code was found in the image; try a sharper one that shows the whole code
error-foreign-qr-code = that QR code is not a SuperID sign-in code
error-foreign-link = that link did not come from a SuperID sign-in page
error-decision-unconfirmed = the server did not confirm your answer ({ $cause }), but it may have arrived; look at the site
error-several-qr-codes = the image shows more than one sign-in code; crop it to the one that you mean
error-unconfirmed = the change is not confirmed: { $cause }. Keep both the old and the new password or kit until a sync has gone through
error-disk-full-briefly = the disk is full
error-email-taken = another account has this address; sign in to it, or use another address
error-wrong-credentials = the address or the master password is wrong
error-wrong-code = that is not the code in the latest mail
error-code-expired = the code is too old or was guessed at too often; ask for a new one
error-already-verified = the address is already verified
error-email-unverified = verify your e-mail address first
error-email-missing = the address was freed for its owner; give this account another
error-unknown-device = this device has been signed out; sign in again, and its unsynced changes go up too
error-second-factor-needed = this account has a second factor; give its code, or approve this on one of its devices
error-wrong-second-factor = that code is wrong, too old or used already
error-sms-failed = the text message could not be sent; try again, or use another way
error-account-suspended = signing in to this account is suspended; lift that on one of its devices
error-account-disabled = an administrator has disabled this account
error-terms-pending = this server has new terms of use; read and accept them first
error-sign-up-closed = this server takes no account with that address; ask its operator for an invitation
error-proof-needed = prove again that this account is yours, and then repeat the request
error-server-failed = the server failed; try again, and tell its operator if this goes on
error-server-disk-full = the server's disk is full, so it saved nothing; tell its operator
error-login-expired = this login is over; start a new one on the site
error-login-used = this code has already been used; start a new login on the site
error-login-foreign = this code was not made by this server
error-wrong-number = that is not the number on the page, so the login was denied; start it again

## Errors that are known only by their code
## $cause is the English of the server or the library, where no line among the causes matches it.

general-too-many-attempts = too many attempts ({ $cause })
general-quota-exceeded = the account is full ({ $cause })
general-malformed-value = a value cannot be read ({ $cause })
general-forbidden = this account may not do that ({ $cause })
general-not-offered = the server does not offer that ({ $cause })
general-server-refused = the server refused ({ $cause })

## The keyring's errors

keyring-insecure = { $address } is plain HTTP, and a credential goes only over HTTPS or to loopback
keyring-unreachable = cannot reach { $address }: { $cause }
keyring-cut-short = the connection broke before the end: { $cause }
keyring-status = { $address } answered { $status }
keyring-redirect = the redirect to { $address } { $cause }
keyring-no-login = the vault has no login for { $origin }; add one with `superid add TITLE --url { $origin } --username NAME --password-stdin`
keyring-several-logins = several logins fit; choose one with --username: { $usernames }
keyring-not-covered = no connection covers { $address }; see `superid connections`, and sign in with `superid connect`, or for HTTP Basic add a login with `superid add`
keyring-no-such = there is no such { $cause }
keyring-connection-exists = there is a connection of that name; disconnect it first, or choose another name
keyring-refused = { $address } refused the credential
keyring-signed-out = the sign-in of `{ $name }` has expired or was revoked; disconnect it, and connect again
keyring-renewal-needs-sync = the token of `{ $name }` is renewed only after a sync, since another device may have done it already: { $cause }
keyring-renewal-pending = another device began to renew the token of `{ $name }` and has not synced since; sync that device, or try again in an hour
keyring-service = the service { $cause }

## The libraries' advice, notices and remarks

advice-too-short = use at least { $min } characters
advice-common = it is close to a commonly used password
advice-pattern = avoid repeats, sequences and keyboard rows
advice-personal = avoid names and dates
advice-add-words = add another word or two
notice-went-back = the server had lost changes; this device put back its own
notice-old-header = the server had an old master password or list of devices; this device put back its own
notice-tampered = the server sent a damaged or forged copy of record { $record }, which was not used
notice-replayed = the server sent an old copy of record { $record }; this device put back the newer one
place-line = line { $number }
place-entry = entry { $number }
remark-broken-quotes = not imported: a quotation mark is not closed, or stands inside a cell
remark-not-an-entry = not imported: it is no entry of this format
remark-too-large = not imported: it is larger than an item can be
remark-long-row = the row has more cells than columns, so values may have shifted; the rest is kept in fields
remark-joined-rows = a title, username or password spans lines, so stray quotation marks may have joined rows
remark-reference = its username or password refers to another entry in a way that only KeePass fills in
remark-stray-file = no entry clearly names this file; it is attached to a note of its own
remark-cut-short = the file ends in the middle of this row, so it may be cut short
remark-guessed-encoding = the text is not UTF-8 and was read as Windows-1252; check its accented letters
remark-may-be-escaped = a value is kept as it stands, but the exporter may have escaped it (&amp; for &, an added backslash or apostrophe); check it
remark-unreadable-totp = the one-time secret cannot be read; it is kept in a field
remark-text-attached = a text is too long for an item; all of it is kept in an attachment
remark-history-trimmed = its history is too long for an item; the oldest values are left out
remark-attachment-missing = an attachment is named, and its content is not in the file
remark-attachment-too-large = an attachment is past the limit, and is left out
omission-damaged = damaged records, left out
omission-unfetched = attachments that could not be fetched, left out
omission-newer-kind = items of a kind from a newer version, without that kind's own values
omission-newer-values = values from a newer version, left out
omission-newer-records = records from a newer version that are not items, left out
omission-attachments = attachments, left out
omission-trash = items in the trash, left out
omission-history = earlier values, left out
omission-empty-categories = empty categories, left out
omission-match-rules = rules for matching addresses, left out
omission-kinds = items of a kind that the format lacks, written as fields
omission-codes = one-time secrets of a kind that the format lacks, written as fields

## Causes: the $cause of an error above
## These have no code, and are recognised by their English, which must stay on one line.

cause-totp-short = it is too short
cause-totp-number = its digits, period or counter is no number
cause-totp-algorithm = its algorithm is not SHA-1, SHA-256 or SHA-512
cause-totp-period = its period is zero
cause-totp-type = it is neither TOTP nor HOTP
cause-totp-encoder = its encoder is unknown
cause-totp-digits = a code has 6 to 10 digits
cause-totp-twice = it gives one setting two values
cause-totp-empty = it has no secret
cause-totp-alphabet = it is cut short, or has other than A to Z and 2 to 7
cause-totp-export = the export's code is damaged
cause-archive-file = a file in the archive does not unpack to its stated size and checksum
cause-archive-list = the archive's list of files is broken
cause-not-json = line { $line }, column { $column } is not JSON
cause-not-xml = line { $line } is not XML
cause-ciphertext = its encrypted part has been changed
cause-item-format = an item in it breaks the format's rules
cause-header-hash = its header does not match its hash
cause-header-field = its header lacks a field
cause-key-file = the key in its key file is mistyped
cause-protected-value = a protected value in it does not decrypt
cause-unpack = its content does not unpack
cause-not-text = its content is not text
cause-kdf = its key derivation has impossible settings
cause-document = a spreadsheet's or a document's own file
cause-spreadsheet = a spreadsheet's own file
cause-save-as-csv = save it as CSV
cause-odd-archive = an archive that is encrypted or unusually compressed
cause-unpack-first = unpack it first
cause-pgp = a PGP-encrypted export
cause-export-plain = export again without encryption
cause-keepass-cipher = this cipher
cause-keepass-protection = this protection of values
cause-keepass-version = this version of KeePass's database
cause-keepass-kdf = this key derivation
cause-save-as-kdbx = save it as KDBX 4 with the usual settings, or export XML or CSV
cause-not-a-file = it is not a regular file
cause-file-exists = File exists
cause-no-certificate = it holds no PEM certificate
cause-busy = it is too busy
cause-rest = it asked for { $seconds } seconds of rest
cause-database-away = its database is away
cause-slow = the connection is too slow
cause-no-answer = it did not answer in time
cause-large-answer = it is too large
cause-unexpected-json = unexpected JSON
cause-no-hashes = it is no list of hashes
cause-none = none
cause-connection = connection
cause-grant = grant
cause-no-prefix = a connection needs a prefix that its token may go to
cause-prefix = a prefix is an address such as https://api.example/v1/, with no user or query
cause-no-loopback = no loopback address
cause-loopback-port = port { $port } on loopback
cause-any-loopback-port = a port on loopback
cause-renewing = renewing a token
cause-endpoint = an endpoint is no address
cause-no-token-endpoint = the service's token endpoint is not known
cause-no-authorization-endpoint = the service's authorization endpoint is not known
cause-no-device-endpoint = the service's device endpoint is not known
cause-git-line-break = that login has a line break, which git cannot be given
cause-grant-origin = a grant keeps its origin, and stays within its connection's prefixes
cause-grant-year = a grant lasts a year at most
cause-not-a-uri = that is neither a path nor a file, http or https address
cause-password-in-uri = the address holds a password; keep that in the vault instead
cause-redirect-scheme = is to neither HTTPS nor the same scheme
cause-redirect-origin = leads to another origin, which gets no credential; fetch that address itself
cause-redirect-loop = is one of too many
cause-service-status = it answered { $status }
cause-service-timeout = saw no sign-in within ten minutes
cause-service-mixed-up = that answered is not the one that was asked
cause-service-issuer = names another issuer in its discovery document
cause-service-no-discovery = has no discovery document; name its endpoints instead
cause-service-large = answered with more than 256 KiB
cause-service-refused = refused: { $cause }
cause-service-no-code = it gave no code
cause-service-not-oauth = gave an answer that is not OAuth's
cause-service-not-bearer = gave a token that is no bearer token
cause-reset-code = the code is wrong, too old or used up; check the latest mail, or ask for a new one
cause-account-removed = this account has been removed
cause-no-route = there is no such route; /openapi.json lists them
cause-no-entry = there is no such { $cause }
cause-entry-device = device
cause-entry-request = request
cause-entry-terms = terms
cause-entry-earlier-vault = earlier vault
cause-entry-chunk = chunk
cause-not-offered = this server does not offer { $cause }
cause-sms = text messages
cause-sms-to-account = text messages to this account
cause-quota = an account holds at most { $limit } { $cause }
cause-quota-records = records
cause-quota-devices = devices
cause-quota-earlier-vaults = earlier vaults
cause-too-many = too many { $cause }; try again in { $seconds } seconds
cause-many-passwords = wrong passwords for this account
cause-many-passwords-here = wrong passwords for this account from this network
cause-many-passwords-network = wrong passwords from this network
cause-many-sign-ups = sign-ups from this network
cause-many-codes = codes for this account
cause-many-code-requests = requests for a code from this network
cause-many-wrong-codes = wrong codes for this account
cause-many-wrong-codes-network = wrong codes from this network
cause-many-mails-hour = mails to this address in an hour
cause-many-mails-day = mails to this address in a day
cause-many-resets-hour = reset requests for this address in an hour
cause-many-resets-day = reset requests for this address in a day
cause-many-resets-network = reset requests from this network
cause-many-reset-codes = tries at a reset code
cause-many-reset-codes-network = wrong reset codes from this network
cause-many-factor-requests = requests for a second factor
cause-many-factors = wrong second factors for this account
cause-many-factors-day = wrong second factors for this account in a day
cause-many-sms = text messages for this account
cause-many-sms-number = text messages to this number

## Causes in the words of the system, or of another project's library

system-error = { $cause } (os error { $number })
system-not-found = No such file or directory
system-denied = Permission denied
system-not-permitted = Operation not permitted
system-is-folder = Is a directory
system-not-folder = Not a directory
system-long-name = File name too long
system-read-only = Read-only file system
system-no-space = No space left on device
system-broken-pipe = Broken pipe
system-no-device = No such device or address
system-refused = Connection refused
system-reset = Connection reset by peer
system-timed-out = Connection timed out
system-no-network = Network is unreachable
system-no-route = No route to host
system-port-taken = Address already in use
system-lookup = failed to lookup address information: { $cause }
system-unknown-name = Name or service not known
system-no-resolver = Temporary failure in name resolution
system-interrupted = operation interrupted
system-too-slow = operation timed out
system-closed = connection closed before message completed
system-certificate = invalid peer certificate: { $cause }
system-unknown-issuer = UnknownIssuer
system-cannot-open = unable to open database file
system-locked = database is locked
system-digit = invalid digit found in string
system-no-number = cannot parse integer from empty string
system-large-number = number too large to fit in target type
system-range = { $number } is not in { $min }..={ $max }
system-many-characters = too many characters in string
system-no-character = cannot parse char from empty string
system-relative-url = relative URL without a base
system-duration-number = expected number at { $position }
system-duration-character = invalid character at { $position }
system-duration-no-unit = time unit needed, for example { $seconds }sec or { $milliseconds }ms
system-duration-unit = unknown time unit { $unit }, supported units: { $units } (and few variations)
system-duration-empty = value was empty

## Mistakes that clap finds in the arguments
## In English, clap words these itself.

mistake-repeated = the argument '{ $argument }' cannot be used multiple times
mistake-conflict = the argument '{ $argument }' cannot be used with { $others }
mistake-conflict-with-others = the argument '{ $argument }' cannot be used with one or more of the other specified arguments
mistake-no-value = a value is required for '{ $argument }' but none was supplied
mistake-invalid-value = invalid value '{ $value }' for '{ $argument }'
mistake-extra-value = unexpected value '{ $value }' for '{ $argument }' found; no more were expected
mistake-unknown-argument = unexpected argument '{ $argument }' found
mistake-unknown-command = unrecognized subcommand '{ $command }'
mistake-no-command = '{ $command }' requires a subcommand but one was not provided
mistake-missing = the following required arguments were not provided:
mistake-not-unicode = invalid UTF-8 was detected in one or more arguments
mistake-values = possible values: { $values }
mistake-commands = subcommands: { $commands }
mistake-similar = did you mean { $names }?
mistake-tip = tip: { $tip }
mistake-more = For more information, try '--help'.
system-tip-value = to pass '{ $value }' as a value, use '{ $command }'
system-tip-command = subcommand '{ $command }' exists; to use it, remove the '--' before it
system-tip-exists = '{ $command }' exists

## The fixed words of --help
## The English must be clap's own: it is looked for in what clap writes, and replaced.

clap-usage = Usage:
clap-commands = Commands:
clap-arguments = Arguments:
clap-options = Options:
clap-any-options = [OPTIONS]
clap-command = <COMMAND>
clap-any-command = [COMMAND]
clap-default = [default:
clap-environment = [env:
clap-values = [possible values:
clap-help-command = Print this message or the help of the given subcommand(s)
clap-help-argument = Print help for the subcommand(s)
clap-help-flag = Print help
clap-version-flag = Print version

## --help
## help-COMMAND describes a command, and help-COMMAND--FLAG one of its flags or positional arguments.

help = A password vault that also signs you in
after-help =
    Environment:
      SUPERID_HOME           The vault's folder; by default the one that the app uses
      SUPERID_PASSWORD_FILE  A file whose first line is the master password; otherwise a prompt
      SUPERID_KEY_FILE       The key file, for a vault that has one beside its master password
      SUPERID_CA_FILE        PEM certificates to trust besides the system's

    Exit status:
      0 done, 1 failed, 2 usage, 3 wrong password or code, 4 not found or ambiguous,
      5 server unreachable
help--json = Print the result as JSON
help--language = The language of messages, the default categories, the terms and a new account's mails: en or pt-BR. Without this, only messages follow the system's language

help-init = Make a local vault with no account

help-signup = Make an account, for a new vault or the local one that is here
help-signup--server = The server's address
help-signup--name = Your name, which partner sites are told
help-signup--email = Where the verification code goes
help-signup--accept-terms = Accept the terms of use, which `superid terms` prints
help-signup--no-device-recovery = Do not let this device reset the master password. With device recovery, whoever has both this device and your mailbox can open the vault

help-login = Join an account on this device, and sync
help-login--server = { help-signup--server }
help-login--email = The account's address
help-login--local-password-file = The master password of the local vault that is here, if it is not the account's
help-login--second-factor-file = A file whose first line is a second factor's code, or a recovery code; otherwise a prompt
help-login--sms = Have that code sent by SMS
help-login--wait-for-approval = Wait for another of the account's devices to approve instead
help-login--no-device-recovery = { help-signup--no-device-recovery }

help-logout = Sync, take this device out of the account, and delete its copy of the vault
help-logout--force = Even if changes have not reached the server, and are lost

help-verify = Verify the account's address with the code that was mailed to it; a first address needs no password
help-verify--code = The 8 digits in the mail
help-verify--resend = Have a new code mailed

help-email = Change the address; a verified one stays until `verify` has the new one's code
help-email--address = The new address

help-terms = Print the terms of use

help-status = Show the account, and how many changes are waiting

help-sync = Exchange changes with the server
help-sync--verify = Read every record on the server again, and check it

help-add = Add a password, or another kind of item
help-add--title = Its title, which may be empty
help-add--kind = What it is. A login needs a password or a one-time secret
help-add--username = Who signs in
help-add--url = Where it is used; repeat for several. In an edit, these replace the item's addresses
help-add--match = Which pages its addresses stand for: domain, host, exact or never
help-add--category = A category's name or id
help-add--notes = A description
help-add--password-stdin = Read the password from standard input, less one final line end
help-add--generate = Make a random password, or for a keypad six digits
help-add--totp-file = A file with the secret of its one-time codes: Base32, otpauth:// or steam://
help-add--field = Set a detail of its kind, or a plain custom field; with no value, remove it
help-add--field-file = Set a detail, or a hidden custom field, to a file's text less one final line end
help-add--favourite = Star it

help-edit = Change an item; an empty value clears a field
help-edit--item = An id or a title
help-edit--title = Its new title
help-edit--no-totp = Remove its one-time secret
help-edit--no-favourite = Take its star off
help-edit--username = { help-add--username }
help-edit--url = { help-add--url }
help-edit--match = { help-add--match }
help-edit--category = { help-add--category }
help-edit--notes = { help-add--notes }
help-edit--password-stdin = { help-add--password-stdin }
help-edit--generate = { help-add--generate }
help-edit--totp-file = { help-add--totp-file }
help-edit--field = { help-add--field }
help-edit--field-file = { help-add--field-file }
help-edit--favourite = { help-add--favourite }

help-rm = Move items to the trash, where they stay for 30 days
help-rm--items = Ids or titles

help-mv = File items under another category
help-mv--items = { help-rm--items }
help-mv--category = { help-add--category }

help-history = Show the values that an item has had
help-history--item = { help-edit--item }
help-history--dismiss = Keep the values that show, and take the note of a conflict off the item

help-restore = Bring an item back from the trash, or one of its earlier values
help-restore--item = { help-edit--item }
help-restore--version = The earlier value, by its id in `history`

help-purge = Erase an item in the trash, or all of them, for good and on every device
help-purge--item = { help-edit--item }
help-purge--all = Empty the trash

help-get = Show an item, with its secrets
help-get--item = { help-edit--item }
help-get--field = Print this value alone: a key of the item's JSON, a detail or a custom field

help-totp = Print an item's one-time code; a counter-based one is spent
help-totp--item = { help-edit--item }
help-totp--at = The code of this moment instead of now

help-match = List the items that autofill would offer at an address, the best first
help-match--url = { "" }
help-match--reveal = Include their secrets

help-generate = Print a random password, passphrase or PIN; this needs no vault
help-generate--length = Characters: 20 for a password, 6 for a PIN
help-generate--passphrase = Make a passphrase, in the language of --language
help-generate--words = Make a passphrase of this many words instead of 7
help-generate--separator = What stands between the words
help-generate--pin = Make a PIN
help-generate--no-capitals = Leave out capital letters
help-generate--no-digits = Leave out digits
help-generate--no-symbols = Leave out symbols

help-import = Add the items in another manager's export; its format is recognised from its content
help-import--file = Another manager's export, or any table of passwords
help-import--format = For a table with no header: keeper-csv, dashlane-csv, enpass-csv, or csv with --column
help-import--file-password-file = A file whose first line is the export's own password
help-import--file-key-file = The key file of a KeePass database
help-import--column = What a column holds, by its header or its number, as in `3=password`: title, username, password, url, notes, totp, category, field, hidden or skip
help-import--encoding = The text's encoding, such as windows-1251, where it is not Unicode or Windows-1252
help-import--dry-run = Report what would be added, and add nothing
help-import--undo = Erase what the last import on this device added, except items that were changed since

help-export = Write the vault to a file
help-export--file = The file to write, readable by its owner only
help-export--format = superid and kdbx are encrypted; the others are plain text. Without this the file's extension decides, and one that is no format's gives superid
help-export--file-password-file = A file whose first line is to be the export's own password
help-export--raw = In CSV, do not escape cells that a spreadsheet would run; for another manager's importer
help-export--force = Replace a file that is there

help-health = List the logins that are weak, reused, old or sent over plain HTTP
help-health--breaches = Also ask Pwned Passwords, which learns 5 hexadecimal digits of each password's hash

help-attach = Add, fetch and remove an item's files
help-attach-add = Add a file of up to 100 MiB to an item
help-attach-add--item = { help-edit--item }
help-attach-add--file = { "" }
help-attach-add--name = Its name in the item, instead of the file's
help-attach-get = Write out an attachment, fetching it if it is not on this device
help-attach-get--item = { help-edit--item }
help-attach-get--attachment = Its name or id
help-attach-get--out = A new file; otherwise standard output
help-attach-restore = Put a removed attachment back on its item
help-attach-restore--item = { help-edit--item }
help-attach-restore--attachment = { help-attach-get--attachment }
help-attach-rm = Move an attachment to the trash
help-attach-rm--item = { help-edit--item }
help-attach-rm--attachment = { help-attach-get--attachment }

help-list = List the items
help-list--reveal = Include passwords, notes and every other secret
help-list--trash = The items in the trash instead
help-list--category = Only this category, by name or id
help-list--kind = Only this kind
help-list--favourites = Only starred items
help-list--sort = The order; times go newest first

help-search = Find items by title, username, address, notes or field name, the best first
help-search--text = Words that must all occur
help-search--reveal = { help-list--reveal }
help-search--trash = { help-list--trash }
help-search--category = { help-list--category }
help-search--kind = { help-list--kind }
help-search--favourites = { help-list--favourites }
help-search--sort = { help-list--sort }

help-category = List, add, rename and delete categories
help-category-list = List the categories, each with its number of items
help-category-add = Add a category
help-category-add--name = { "" }
help-category-rename = Rename a category
help-category-rename--old = { "" }
help-category-rename--new = { "" }
help-category-rm = Delete a category; its items move to Websites
help-category-rm--name = { "" }

help-scan = Sign in to a partner site from an image of its QR code
help-scan--image = A PNG, JPEG, WebP, GIF or BMP file; a whole screenshot will do
help-scan--approve = Approve without asking
help-scan--deny = Deny without asking
help-scan--withhold = Withhold a scope that the site has marked as optional

help-logins = List the account's latest QR logins

help-passwd = Change the master password
help-passwd--new-password-file = A file whose first line is the new master password; otherwise a prompt
help-passwd--rotate-key = Also replace the vault key. That signs out the other devices, and ends the recovery kit, passkeys and API keys
help-passwd--keep = A passkey or API key that goes on working, by its name or id; a new vault key or a reset ends the others. Without this, a terminal asks about each
help-passwd--new-key-file = From now on also need this file, which must never change; otherwise the key file stays
help-passwd--no-key-file = From now on need no key file

help-kit = Make a recovery kit
help-kit-create = Write a new kit, which replaces any earlier one
help-kit-create--out = A new file: a page to print, or plain text if the name ends in .txt

help-reset = Reset a forgotten master password
help-reset-request = Have a code mailed to the account's verified address
help-reset-request--server = { help-signup--server }
help-reset-request--email = { help-login--email }
help-reset-finish = Set a new master password with that code, sign out the other devices, and end passkeys and API keys
help-reset-finish--code = { help-verify--code }
help-reset-finish--new-password-file = { help-passwd--new-password-file }
help-reset-finish--kit = Recover the vault with the kit's file, picture or typed key, not with this device
help-reset-finish--empty = Go on with an empty vault. Every saved item is out of reach until `reset merge` is given the old password or kit
help-reset-finish--keep = { help-passwd--keep }
help-reset-finish--server = The server's address, if `reset request` was run elsewhere
help-reset-finish--email = The account's address, if `reset request` was run elsewhere
help-reset-finish--second-factor-file = { help-login--second-factor-file }
help-reset-finish--sms = { help-login--sms }
help-reset-finish--wait-for-approval = { help-login--wait-for-approval }
help-reset-finish--no-device-recovery = { help-signup--no-device-recovery }
help-reset-offline = Open this device's copy with the recovery kit, with no server and no code
help-reset-offline--kit = The kit's file, a picture of its QR code, or a text file with its key
help-reset-offline--new-password-file = { help-passwd--new-password-file }
help-reset-set-aside = Move a vault that you cannot open to a file beside it, so that you can start again or sign in
help-reset-merge = Bring back the items of a vault that was set aside, or that a reset to an empty one left behind
help-reset-merge--old-password-file = A file whose first line is the old master password; otherwise a prompt
help-reset-merge--kit = The old vault's kit, or a text file with its key
help-reset-discard = Have the server delete, in 30 days, what a reset to an empty vault left behind

help-device = List, rename and remove the account's devices
help-device-list = List the devices, each with its last use
help-device-rename = Rename a device
help-device-rename--device = An id or a name
help-device-rename--name = Its new name
help-device-rm = Stop a device from syncing, recovering and approving logins
help-device-rm--device = { help-device-rename--device }
help-device-approve = List the requests that wait for a second factor, or let one through without it
help-device-approve--number = The four digits that the asking device shows
help-device-recovery = Whether this device, with a mailed code, can reset the master password
help-device-recovery--switch = { "" }

help-fetch = Print a file or an address, with the vault's credential if it needs one
help-fetch--uri = A path, or a file, http or https address
help-fetch--username = Choose among several logins
help-fetch--out = Write this file, whole or not at all
help-fetch--signed-in = Send the credential unasked, for a service that answers strangers with a 404 or a login page

help-connect = Sign in to an OAuth 2.0 service, for `fetch` and `grant`
help-connect--name = What you will know it by
help-connect--issuer = Find the service's endpoints from this address
help-connect--client-id = As it is registered at the service
help-connect--client-secret-file = A file whose first line is the client's secret, if it has one
help-connect--scope = A scope to ask for; most services renew tokens only with offline_access
help-connect--prefix = An address that the token may go to, with all below it
help-connect--device = Use the device grant, with a browser on any machine
help-connect--port = The port of http://127.0.0.1:PORT/callback, for a service that takes only one
help-connect--no-browser = Only print the address to open
help-connect--authorization-endpoint = For a service with no discovery
help-connect--device-endpoint = { help-connect--authorization-endpoint }
help-connect--token-endpoint = { help-connect--authorization-endpoint }
help-connect--revocation-endpoint = { help-connect--authorization-endpoint }

help-connections = List the services that are connected

help-disconnect = Revoke a connection's tokens at its service, and forget them
help-disconnect--name = The connection
help-disconnect--all = Every connection
help-disconnect--force = Forget the tokens even if the service does not revoke them

help-grant = Run a program with access to some addresses, and without their credential
help-grant-list = Show the running grants, and their use
help-grant-edit = Change a running grant
help-grant-edit--id = As `grant list` shows it
help-grant-edit--prefix = Another prefix of the same origin
help-grant-edit--ttl = For how long from now
help-grant-revoke = End a grant; its program runs on
help-grant-revoke--id = { help-grant-edit--id }
help-grant--prefix = The address that the program may reach, with all below it
help-grant--ttl = For how long, such as 90s, 10m or 2h
help-grant--uses = For how many requests [default: any number]
help-grant--write = Also allow POST, PUT, PATCH and DELETE
help-grant--username = { help-fetch--username }
help-grant--program = The program, which finds SUPERID_GRANT_URL and SUPERID_GRANT_TOKEN in its environment

help-run = Run a program with secrets in its environment
help-run--env = A variable, and the field that `superid get ITEM --field FIELD` would print
help-run--program = The program

help-git-credential = Be git's credential helper: git config --global credential.helper '!superid git-credential'
help-git-credential--operation = get, store or erase

help-uses = Show what programs on this device have used the vault for

help-account = Accept the server's new terms, or lift a suspension
help-account-terms = Print the server's new terms of use, if it has any
help-account-terms--accept = Accept them, by the version that was printed
help-account-resume = Lift a suspension of signing in

help-completions = Print a shell's completion script; this needs no vault
help-completions--shell = The shell that will read it

help-manual = Write a man page for each command
help-manual--dir = The folder for them

## What stands for a value in --help

value-address = ADDRESS
value-attachment = ATTACHMENT
value-category = CATEGORY
value-code = CODE
value-column-what = COLUMN=WHAT
value-command = COMMAND
value-device = DEVICE
value-dir = DIR
value-email = EMAIL
value-file = FILE
value-format = FORMAT
value-id = ID
value-image = IMAGE
value-item = ITEM
value-kind = KIND
value-language = LANGUAGE
value-length = LENGTH
value-name = NAME
value-name-file = NAME=FILE
value-name-item-field = NAME=ITEM/FIELD
value-name-value = NAME=VALUE
value-new = NEW
value-notes = NOTES
value-number = NUMBER
value-old = OLD
value-operation = OPERATION
value-port = PORT
value-prefix = PREFIX
value-rule = RULE
value-scope = SCOPE
value-separator = SEPARATOR
value-shell = SHELL
value-sort = SORT
value-switch = SWITCH
value-text = TEXT
value-title = TITLE
value-ttl = TTL
value-unix-seconds = UNIX_SECONDS
value-uri = URI
value-url = URL
value-username = USERNAME
value-uses = USES
value-version = VERSION
value-words = WORDS
