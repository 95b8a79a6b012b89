package nightjar.bench;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import nightjar.Enhancer;
import nightjar.Nightjar;

/** A row of the benchmark: a method with its keys, what it is given, and its peer. */
public enum Contest {
  MULTI("chromaticity", Footage::still, Peer.CHROMATICITY_MULTI),
  SINGLE("chromaticity mode=single", Footage::still, Peer.CHROMATICITY_SINGLE),
  GAMMA("gamma", Footage::still, Peer.GAMMA),
  PERCEPTION("perception", Footage::still, Peer.PERCEPTION),
  REFINE("refine", Footage::still, Peer.CHROMATICITY_MULTI),
  DEHAZE("dehaze", Footage::still, Peer.DARK_CHANNEL),
  AUTO("auto", Footage::still, Peer.NON_LOCAL_MEANS),
  DENOISE("denoise", Footage::still, Peer.NON_LOCAL_MEANS),
  AUTO_CLIP("auto axes=XYT", Footage::pan, Peer.FFMPEG),
  DENOISE_CLIP("denoise axes=XYT", Footage::pan, Peer.FFMPEG),
  FUSION_CLIP("fusion axes=XYT", Footage::pan, Peer.FFMPEG),
  HDR_CLIP("hdr axes=XYT exposures=1,8", Footage::alternating, Peer.FLOW_AND_MERTENS);

  final Peer peer;
  private final String[] words;
  private final Function<Resolution, Footage> footage;

  Contest(String line, Function<Resolution, Footage> footage, Peer peer) {
    this.words = line.split(" ");
    this.footage = footage;
    this.peer = peer;
  }

  String method() {
    return words[0];
  }

  int frames() {
    return List.of(words).contains("axes=XYT") ? Footage.CLIP_FRAMES : 1;
  }

  String label() {
    return "`" + method() + "`" + (frames() > 1 ? ", clip" : this == SINGLE ? ", single" : "");
  }

  /** A call that runs the method once, through the public API, and gives its result. */
  Supplier<Object> ours(Resolution size, int threads) {
    var image = footage.apply(size).img();
    Enhancer enhancer = Nightjar.method(method()).with("threads", threads);
    for (int i = 1; i < words.length; i++) {
      enhancer = enhancer.with(words[i].split("=")[0], words[i].split("=")[1]);
    }
    Enhancer ready =
        this == REFINE
            ? enhancer.with("enhanced", Nightjar.method("gamma").apply(image).image())
            : enhancer;
    return () -> ready.apply(image).image();
  }
}
