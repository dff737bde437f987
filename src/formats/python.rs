//! Values as Python prints them, which is how NetworkX writes names and attributes.

/// The position of the first of `stops` on this line that is outside all brackets and quotes.
pub(super) fn end_of_item(text: &[u8], stops: &[u8]) -> Option<usize> {
    let (mut depth, mut quote, mut escaped) = (0_usize, None, false);
    for (at, &byte) in text.iter().enumerate() {
        match (quote, byte) {
            (_, b'\n') => return None,
            (Some(_), _) if escaped => escaped = false,
            (Some(_), b'\\') => escaped = true,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            _ if depth == 0 && stops.contains(&byte) => return Some(at),
            (_, b'\'' | b'"') => quote = Some(byte),
            (_, b'(' | b'[' | b'{' | b'<') => depth += 1,
            (_, b')' | b']' | b'}' | b'>') => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// `np.float64(6.5)` is `6.5`.
#[inline]
pub(super) fn without_numpy_type(value: &str) -> &str {
    let inner = || {
        let call = value.strip_suffix(')')?;
        let (kind, inner) = call
            .strip_prefix("np.")
            .or(call.strip_prefix("numpy."))?
            .split_once('(')?;
        kind.bytes()
            .all(|b| b.is_ascii_alphanumeric() || b == b'_')
            .then(|| unquoted(inner))
    };
    inner().unwrap_or(value)
}

fn unquoted(value: &str) -> &str {
    let within = |quote| value.strip_prefix(quote)?.strip_suffix(quote);
    within('\'').or_else(|| within('"')).unwrap_or(value)
}

/// The keys and values of a dictionary, without their quotes. `None` if it is none.
pub(super) fn dictionary(text: &str) -> Option<Vec<(&str, &str)>> {
    let (mut rest, mut items) = (text.strip_prefix('{')?, Vec::new());
    while !rest.trim_start().starts_with('}') {
        let (key, after) = rest.split_at(end_of_item(rest.as_bytes(), b":")?);
        let value;
        (value, rest) = after[1..].split_at(end_of_item(&after.as_bytes()[1..], b",}")?);
        rest = rest.strip_prefix(',').unwrap_or(rest);
        let [key, value] = [key, value].map(|item| unquoted(without_numpy_type(item.trim())));
        items.push((key, value));
    }
    let after = rest.trim_start()[1..].trim_start();
    (after.is_empty() || after.starts_with('#')).then_some(items)
}
