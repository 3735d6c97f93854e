//! SVG to PDF.

use std::sync::LazyLock;

use pdf_writer::{Content, Name, Pdf, Rect, Ref};
use svg2pdf::usvg;

use super::font;
use crate::error::Result;
use crate::io::Noted;
use crate::report::rendering_failed;
use crate::report::text::note_lacking;

static OPTIONS: LazyLock<usvg::Options> = LazyLock::new(|| {
    let mut options = usvg::Options::default();
    for face in [dejavu::sans::regular(), dejavu::sans::bold()] {
        options.fontdb_mut().load_font_data(face.to_vec());
    }
    options
});

/// One of this module's drawings as a PDF of the same size, with its font embedded. A letter that
/// the font lacks is printed as its code point, and a note says so.
pub fn to_pdf(svg: &str) -> Result<Noted<Vec<u8>>> {
    let tree = usvg::Tree::from_str(&font::spelled_out(svg), &OPTIONS).map_err(rendering_failed)?;
    let note = note_lacking("the PDF font", svg.chars().filter(|&letter| font::lacks(letter)));
    Ok(Noted { value: one_page(&tree)?, notes: Vec::from_iter(note) })
}

/// The page that svg2pdf would make is PDF 1.7 and has a transparency group. pdflatex warns of both
/// in any paper that includes it, and the picture needs neither.
fn one_page(tree: &usvg::Tree) -> Result<Vec<u8>> {
    const POINTS_PER_INCH: f32 = 72.0;
    const PICTURE: Name = Name(b"Picture");
    let size = [tree.size().width(), tree.size().height()];
    let [width, height] = size.map(|pixels| pixels / OPTIONS.dpi * POINTS_PER_INCH);
    let (objects, picture) =
        svg2pdf::to_chunk(tree, svg2pdf::ConversionOptions::default()).map_err(rendering_failed)?;
    let last = objects.refs().max().unwrap_or(picture).get();
    let [catalog, pages, page, contents] = [1, 2, 3, 4].map(|step| Ref::new(last + step));

    let mut pdf = Pdf::new();
    pdf.set_version(1, 5);
    pdf.extend(&objects);
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    (pdf.page(page).parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(contents))
        .resources()
        .x_objects()
        .pair(PICTURE, picture);
    let mut content = Content::new();
    content.transform([width, 0.0, 0.0, height, 0.0, 0.0]).x_object(PICTURE);
    pdf.stream(contents, &content.finish());
    Ok(pdf.finish())
}
