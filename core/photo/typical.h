// How often to use each of the places that a patch may come from.
#ifndef SCNTEX_PHOTO_TYPICAL_H
#define SCNTEX_PHOTO_TYPICAL_H

enum {
    SCNTEX_MOST_STRAYS = 16,
    SCNTEX_PLACES_ALONG = 64,
    SCNTEX_PLACES = SCNTEX_PLACES_ALONG * SCNTEX_PLACES_ALONG
};

// How far each of some levels would stray from the picture's, as a share of its range, in noise made of one
// patch alone.
typedef struct scntex_strays {
    float of[SCNTEX_MOST_STRAYS];
} scntex_strays;

// The places are a square grid, row by row, and those within `reach` of each other along x and y show the
// same things. Fills `shares`, which add up to 1. They are as even as they can be, while the strays cancel in
// the long run and are small in the mean of `patches` patches.
void scntex_share_places(const scntex_strays strays[SCNTEX_PLACES], const int reach[2], double patches,
                         double shares[SCNTEX_PLACES]);

#endif
