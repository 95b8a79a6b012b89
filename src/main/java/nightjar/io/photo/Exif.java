package nightjar.io.photo;

import com.drew.lang.ByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import java.util.Optional;

/** EXIF, in a class of its own so that only files that have it need metadata-extractor. */
final class Exif {
  private static final int PREAMBLE_BYTES = 6;

  private Exif() {}

  /** The orientation in a block with or without its preamble. 1, upright, if it states none. */
  static int orientation(byte[] block) {
    Metadata metadata = new Metadata();
    int start = Photos.name(block, 0).equals("Exif") ? PREAMBLE_BYTES : 0;
    new ExifReader().extract(new ByteArrayReader(block), metadata, start);
    return Optional.ofNullable(metadata.getFirstDirectoryOfType(ExifIFD0Directory.class))
        .map(tags -> tags.getInteger(ExifDirectoryBase.TAG_ORIENTATION))
        .orElse(1);
  }
}
