package css

import (
	"encoding/hex"
	"image/color"
	"math"
	"slices"

	"golang.org/x/image/colornames"
)

// Colour reads a colour, and gives it in sRGB. current is what currentcolor stands for.
func Colour(v *Value, current color.NRGBA) (color.NRGBA, bool) {
	switch name := v.Keyword(); {
	case v.Kind == Hash:
		return hexColour(v.Text)
	case v.Kind == Function && v.Text == "color-mix":
		return mixed(v.Values, current)
	case v.Kind == Function:
		return functionColour(v)
	case name == "currentcolor":
		return current, true
	case name == "transparent":
		return color.NRGBA{}, true
	case name == "windowtext" || name == "canvastext": // Word writes the first for black
		return hexColour("000")
	case name == "rebeccapurple":
		return hexColour("639")
	default:
		named, ok := colornames.Map[name]
		return color.NRGBA(named), ok
	}
}

func hexColour(digits string) (color.NRGBA, bool) {
	if len(digits) == 3 || len(digits) == 4 {
		var doubled []byte
		for _, digit := range []byte(digits) {
			doubled = append(doubled, digit, digit)
		}
		digits = string(doubled)
	}
	if len(digits) == 6 {
		digits += "ff"
	}
	channels, err := hex.DecodeString(digits)
	if err != nil || len(channels) != 4 {
		return color.NRGBA{}, false
	}
	return color.NRGBA{R: channels[0], G: channels[1], B: channels[2], A: channels[3]}, true
}

func functionColour(function *Value) (color.NRGBA, bool) {
	parts := slices.DeleteFunc(slices.Clone(function.Values), func(v Value) bool { return v.IsSign(",") || v.IsSign("/") })
	for i := range parts {
		if number, ok := Number(&parts[i]); ok || parts[i].Keyword() == "none" {
			parts[i] = Value{Kind: Dimension, Number: number}
		}
	}
	if len(parts) == 3 {
		parts = append(parts, Value{Kind: Dimension, Number: 1})
	}
	if len(parts) != 4 || slices.ContainsFunc(parts, func(v Value) bool { return v.Kind != Dimension }) {
		return color.NRGBA{}, false
	}
	var red, green, blue float64
	switch function.Text {
	case "rgb", "rgba":
		red, green, blue = Share(&parts[0], 0xff), Share(&parts[1], 0xff), Share(&parts[2], 0xff)
	case "hsl", "hsla":
		red, green, blue = fromHSL(hueOf(&parts[0]), Share(&parts[1], 100), Share(&parts[2], 100))
	case "oklab":
		red, green, blue = fromOklab(Share(&parts[0], 1), chromaOf(&parts[1]), chromaOf(&parts[2]))
	case "oklch":
		sin, cos := math.Sincos(hueOf(&parts[2]) * math.Pi / 180)
		red, green, blue = fromOklab(Share(&parts[0], 1), chromaOf(&parts[1])*cos, chromaOf(&parts[1])*sin)
	default:
		return color.NRGBA{}, false
	}
	return color.NRGBA{R: channel(red), G: channel(green), B: channel(blue), A: channel(Share(&parts[3], 1))}, true
}

func hueOf(v *Value) float64 {
	if degrees, isAngle := Degrees(v); isAngle {
		return degrees
	}
	return v.Number
}

func chromaOf(v *Value) float64 {
	const full = 0.4
	if v.Text == "%" {
		return v.Number / 100 * full
	}
	return v.Number
}

// fromOklab follows CSS Color 4, §9.2 and §19. What sRGB cannot show is cut off.
func fromOklab(lightness, a, b float64) (red, green, blue float64) {
	cubed := func(x float64) float64 { return x * x * x }
	long := cubed(lightness + 0.3963377774*a + 0.2158037573*b)
	medium := cubed(lightness - 0.1055613458*a - 0.0638541728*b)
	short := cubed(lightness - 0.0894841775*a - 1.2914855480*b)
	encoded := func(linear float64) float64 {
		if linear = min(max(linear, 0), 1); linear <= 0.0031308 {
			return 12.92 * linear
		}
		return 1.055*math.Pow(linear, 1/2.4) - 0.055
	}
	return encoded(4.0767416621*long - 3.3077115913*medium + 0.2309699292*short),
		encoded(-1.2684380046*long + 2.6097574011*medium - 0.3413193965*short),
		encoded(-0.0041960863*long - 0.7034186147*medium + 1.7076147010*short)
}

// mixed reads the one color-mix() that is the same in every colour space: of a share of a colour, and transparent.
func mixed(arguments []Value, current color.NRGBA) (color.NRGBA, bool) {
	parts := Split(arguments, ",")
	if len(parts) != 3 || len(parts[1]) != 2 || Keyword(parts[2]) != "transparent" {
		return color.NRGBA{}, false
	}
	colour, ok := Colour(&parts[1][0], current)
	colour.A = channel(float64(colour.A) / 0xff * Share(&parts[1][1], 100))
	return colour, ok && parts[1][1].Text == "%"
}

// Share returns a percentage, or a number out of full, from 0 to 1.
func Share(v *Value, full float64) float64 {
	if v.Text == "%" {
		full = 100
	}
	return min(max(v.Number/full, 0), 1)
}

func channel(share float64) uint8 { return uint8(math.Round(share * 0xff)) }

func fromHSL(hue, saturation, lightness float64) (red, green, blue float64) {
	chroma := saturation * min(lightness, 1-lightness)
	at := func(offset float64) float64 {
		k := math.Mod(offset+math.Mod(hue, 360)/30+12, 12)
		return lightness - chroma*max(-1, min(k-3, 9-k, 1))
	}
	return at(0), at(8), at(4)
}

// Stop is a colour at a share of a gradient's way.
type Stop struct {
	At     float64
	Colour color.NRGBA
}

// ColourAt returns a gradient's colour. Its stops are in order, and at least one.
func ColourAt(stops []Stop, at float64) color.NRGBA {
	next := slices.IndexFunc(stops, func(stop Stop) bool { return stop.At > at })
	if next == 0 {
		return stops[0].Colour
	}
	if next < 0 {
		return stops[len(stops)-1].Colour
	}
	from, to := stops[next-1], stops[next]
	share := (at - from.At) / (to.At - from.At)
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*share + 0.5) }
	return color.NRGBA{
		R: mix(from.Colour.R, to.Colour.R), G: mix(from.Colour.G, to.Colour.G), B: mix(from.Colour.B, to.Colour.B),
		A: mix(from.Colour.A, to.Colour.A),
	}
}
