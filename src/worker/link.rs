//! A session file as text for a URL's fragment: raw deflate, in URL-safe base64.

use std::io::Read;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::{DeflateDecoder, DeflateEncoder};

use crate::session::Failure;

/// Longer links do not survive mail and chat programs. It also bounds what a link can inflate to.
const LONGEST: usize = 32_000;

pub fn pack(session: &str) -> Result<String, Failure> {
    let mut packed = Vec::new();
    DeflateEncoder::new(session.as_bytes(), Compression::best())
        .take(LONGEST as u64)
        .read_to_end(&mut packed)
        .expect("reading from memory cannot fail");
    Some(BASE64_URL_SAFE_NO_PAD.encode(packed))
        .filter(|text| text.len() <= LONGEST)
        .ok_or_else(|| {
            Failure::new(
                "This ontology is too large for a link. Save the session as a file instead.",
            )
        })
}

pub fn unpack(text: &str) -> Result<Vec<u8>, Failure> {
    let damaged =
        || Failure::new("This link is damaged or cut off. Ask its sender for the whole link.");
    if text.len() > LONGEST {
        return Err(damaged());
    }
    let packed = BASE64_URL_SAFE_NO_PAD.decode(text).map_err(|_| damaged())?;
    let mut session = Vec::new();
    DeflateDecoder::new(&packed[..])
        .read_to_end(&mut session)
        .map_err(|_| damaged())?;
    Ok(session)
}
