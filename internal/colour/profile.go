package colour

import (
	"encoding/binary"
	"math"
)

// SRGBProfile returns a small ICC profile of version 2 for sRGB (IEC 61966-2-1), which all our colours are in.
func SRGBProfile() []byte {
	const headerSize, entrySize = 128, 12
	white := xyz(0.9642, 1, 0.8249) // D50, to which the primaries are adapted
	curve := toneCurve()
	tags := []struct {
		name string
		data []byte
	}{
		{"desc", description("sRGB")}, {"cprt", []byte("text\x00\x00\x00\x00No copyright\x00")}, {"wtpt", white},
		{"rXYZ", xyz(0.43607, 0.22249, 0.01392)}, {"gXYZ", xyz(0.38515, 0.71687, 0.09708)}, {"bXYZ", xyz(0.14307, 0.06061, 0.71410)},
		{"rTRC", curve}, {"gTRC", curve}, {"bTRC", curve},
	}
	profile := make([]byte, headerSize)
	copy(profile[8:], "\x02\x10\x00\x00mntrRGB XYZ \x07\xea\x00\x01\x00\x01") // the version, the spaces, and a date
	copy(profile[36:], "acsp")
	copy(profile[68:], white[8:])
	profile = binary.BigEndian.AppendUint32(profile, uint32(len(tags)))
	start := len(profile) + entrySize*len(tags)
	var body []byte
	for _, tag := range tags {
		profile = binary.BigEndian.AppendUint32(append(profile, tag.name...), uint32(start+len(body)))
		profile = binary.BigEndian.AppendUint32(profile, uint32(len(tag.data)))
		body = append(body, tag.data...)
		body = append(body, make([]byte, -len(body)&3)...)
	}
	profile = append(profile, body...)
	binary.BigEndian.PutUint32(profile, uint32(len(profile)))
	return profile
}

func xyz(coordinates ...float64) []byte {
	tag := []byte("XYZ \x00\x00\x00\x00")
	for _, coordinate := range coordinates {
		tag = binary.BigEndian.AppendUint32(tag, uint32(math.Round(coordinate*0x10000)))
	}
	return tag
}

// description has room for the text in Unicode and for the Macintosh, and leaves that empty.
func description(text string) []byte {
	const endAndOtherForms = 1 + 8 + 70
	tag := binary.BigEndian.AppendUint32([]byte("desc\x00\x00\x00\x00"), uint32(len(text)+1))
	return append(append(tag, text...), make([]byte, endAndOtherForms)...)
}

func toneCurve() []byte {
	const points = 86 // every third level of 256
	tag := binary.BigEndian.AppendUint32([]byte("curv\x00\x00\x00\x00"), points)
	for i := range points {
		level := float64(i) / (points - 1)
		light := level / 12.92
		if level > 0.04045 {
			light = math.Pow((level+0.055)/1.055, 2.4)
		}
		tag = binary.BigEndian.AppendUint16(tag, uint16(math.Round(light*0xffff)))
	}
	return tag
}
