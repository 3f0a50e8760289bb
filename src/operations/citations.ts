export const MINC_CITATION =
  'Vincent RD et al. (2016). MINC 2.0: a flexible format for multi-modal images. Frontiers in Neuroinformatics 10:35.';
