//! Serde and OpenAPI for the types that travel as one JSON string.

/// Deserialises through `FromStr`, so a value on the wire meets the same checks as a typed one.
macro_rules! wire_text {
    ($type:ident $(<const $size:ident>)?, $description:expr, |$value:ident| $text:expr) => {
        impl$(<const $size: usize>)? serde::Serialize for $type$(<$size>)? {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                serializer.serialize_str(&$text)
            }
        }

        impl<'de $(, const $size: usize)?> serde::Deserialize<'de> for $type$(<$size>)? {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = zeroize::Zeroizing::new(String::deserialize(deserializer)?);
                text.parse().map_err(serde::de::Error::custom)
            }
        }

        impl$(<const $size: usize>)? utoipa::PartialSchema for $type$(<$size>)? {
            fn schema() -> utoipa::openapi::RefOr<utoipa::openapi::Schema> {
                utoipa::openapi::ObjectBuilder::new()
                    .schema_type(utoipa::openapi::Type::String)
                    .description(Some($description))
                    .into()
            }
        }

        impl$(<const $size: usize>)? utoipa::ToSchema for $type$(<$size>)? {}
    };
}
