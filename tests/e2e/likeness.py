"""How alike two pictures of a texture are. Pictures are arrays of [row, column, channel]."""
import numpy as np

LEVELS = (5, 25, 50, 75, 95)
DIRECTIONS = 4


def band_powers(picture, octaves):
    """The power in each octave below half a cycle a pixel, by direction: [octave, direction, channel]."""
    height, width = picture.shape[:2]
    window = np.outer(np.hanning(height), np.hanning(width))[..., None] ** 0.5
    waves = np.fft.fft2((picture - picture.mean((0, 1))) * window, axes=(0, 1))
    power = np.abs(waves) ** 2 / (window**2).sum()
    x, y = np.meshgrid(np.fft.fftfreq(width), np.fft.fftfreq(height))
    octave = np.floor(-np.log2(np.maximum(np.hypot(x, y), 1e-9))) - 1
    direction = np.round(np.arctan2(y, x) / np.pi * DIRECTIONS) % DIRECTIONS
    return np.array(
        [[power[(octave == o) & (direction == d)].mean(0) for d in range(DIRECTIONS)] for o in range(octaves)]
    )


def spectrum_error(made, picture):
    """RMS in decibels, of the worst channel, over the octaves of eight cycles to the picture or more."""
    octaves = round(np.log2(min(picture.shape[:2]) / 16))
    decibels = 10 * np.log10(band_powers(made, octaves) / band_powers(picture, octaves))
    return np.sqrt((decibels**2).mean((0, 1))).max()


def level_error(made, picture):
    return np.abs(np.percentile(made, LEVELS, (0, 1)) - np.percentile(picture, LEVELS, (0, 1))).max()


def kurtosis(picture):
    """Of the differences between neighbouring pixels, in each channel."""
    steps = np.concatenate([np.diff(picture, axis=axis).reshape(-1, picture.shape[2]) for axis in (0, 1)])
    return (steps**4).mean(0) / (steps**2).mean(0) ** 2


def kurtosis_error(made, picture):
    return np.abs(kurtosis(made) / kurtosis(picture) - 1).max()


def seam(picture):
    """The step between opposite edges, against the usual step between pixels, along the worse axis."""
    turns = picture, picture.swapaxes(0, 1)
    return max(np.abs(rows[0] - rows[-1]).mean() / np.abs(np.diff(rows, axis=0)).mean() for rows in turns)


def repetition(grey, rows):
    """The greatest correlation with itself, moved up or down by at least so many rows."""
    power = np.abs(np.fft.fft2(grey - grey.mean())) ** 2
    return np.abs(np.fft.ifft2(power).real[rows:-rows]).max() / power.mean()
