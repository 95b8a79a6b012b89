package nightjar.method.denoise;
final class Tune { static float f(String k, double d) { return Float.parseFloat(System.getProperty(k, "" + d)); } }
