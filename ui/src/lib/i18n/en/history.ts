// An item's history, its conflicts, and the trash.

export const history = {
  "history.title": "History",
  "history.earlier": "Earlier values",
  "history.saved": "Saved {time}",
  "history.blank": "(empty)",
  "history.restored": "Restored. The value that it replaced is in the history.",
  "history.added": "Restored. Nothing was replaced.",
  "history.empty": "No earlier values",
  "history.empty.text": "When you change this item, what it had before is kept here.",
  "copy.earlier": "Copy earlier value",
  "copied.earlier": "Earlier value copied",

  "conflict.mark": "Changed on two devices at once",
  "conflict.note":
    "Two devices changed {fields} at the same time. Nothing was lost: the other version is in the history.",
  "conflict.field.title": "the title",
  "conflict.field.username": "the username",
  "conflict.field.password": "the password",
  "conflict.field.address": "an address",
  "conflict.field.notes": "the description",
  "conflict.field.other": "a field",
  "conflict.review": "Compare",
  "conflict.choose":
    "Keep what shows now, or restore the other version. Either way, both stay saved.",
  "conflict.keep": "Keep current",
  "conflict.current": "Showing now",
  "conflict.other": "Saved at the same time",

  "trash.title": "Trash",
  "trash.none": "The trash is empty",
  "trash.none.text": "Deleted items stay here for 30 days.",
  "trash.left.one": "{count} day left",
  "trash.left.other": "{count} days left",
  "trash.item": "“{name}” is in the trash",
  "trash.erasedIn.one": "It will be erased for good in {count} day.",
  "trash.erasedIn.other": "It will be erased for good in {count} days.",
  "trash.restored": "“{name}” restored",
  "trash.file": "This attachment was removed from “{item}”.",
  "trash.file.restored": "“{name}” is attached to “{item}” again",
  "trash.erase": "Erase for good",
  "trash.erase.title": "Erase this item?",
  "trash.erase.lead":
    "“{name}” and its history will be erased on all your devices. This cannot be undone.",
  "trash.erased": "“{name}” erased",
  "trash.empty": "Empty trash",
  "trash.empty.title": "Empty the trash?",
  "trash.empty.lead.one":
    "{count} item and its history will be erased on all your devices. This cannot be undone.",
  "trash.empty.lead.other":
    "{count} items and their history will be erased on all your devices. This cannot be undone.",
};
