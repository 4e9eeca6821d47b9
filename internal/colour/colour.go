// Package colour reads and mixes the colours of themes and markup.
package colour

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"
)

// The colours that need no markup.
var (
	Black = color.RGBA{A: 0xff}
	White = color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
)

// Parse reads #abc or #aabbcc. Anything else gives the zero colour, which is transparent.
func Parse(text string) color.RGBA {
	digits, ok := strings.CutPrefix(text, "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	if !ok || len(digits) != 6 {
		return color.RGBA{}
	}
	n, err := strconv.ParseUint(digits, 16, 24)
	if err != nil {
		return color.RGBA{}
	}
	return color.RGBA{R: uint8(n >> 16), G: uint8(n >> 8), B: uint8(n), A: 0xff}
}

// Check returns an error for text that Parse cannot read.
func Check(text string) error {
	if Parse(text).A == 0 {
		return fmt.Errorf(`%.40q is not a colour such as "#1a2b3c"`, text)
	}
	return nil
}

// Hex writes a colour as #aabbcc.
func Hex(c color.RGBA) string { return "#" + hex.EncodeToString([]byte{c.R, c.G, c.B}) }

// Mix returns a colour moved towards another by a share from 0 to 1.
func Mix(from, to color.RGBA, share float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + (float64(b)-float64(a))*share)) }
	return color.RGBA{R: mix(from.R, to.R), G: mix(from.G, to.G), B: mix(from.B, to.B), A: 0xff}
}

// IsDark reports whether the colour and white can be read on each other: their
// contrast is at least the 4.5 that WCAG asks for.
func IsDark(c color.RGBA) bool {
	linear := func(channel uint8) float64 { return math.Pow((float64(channel)/0xff+0.055)/1.055, 2.4) }
	luminance := 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B)
	return 1.05/(luminance+0.05) >= 4.5
}
