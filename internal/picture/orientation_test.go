package picture

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"slices"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// photo returns a JPEG of 32 by 16 pixels, stored with a white square at its top left, with Exif's data after two other segments.
func photo(tiff []byte) string {
	stored := image.NewGray(image.Rect(0, 0, 32, 16))
	draw.Draw(stored, image.Rect(0, 0, 8, 8), image.White, image.Point{}, draw.Src)
	var plain bytes.Buffer
	must.Do(jpeg.Encode(&plain, stored, nil))
	exif := append([]byte("Exif\x00\x00"), tiff...)
	segments := binary.BigEndian.AppendUint16([]byte("\xff\xe2\x00\x08Exif\x00\x00\xff\xe1\x00\x06http\xff\xe1"), uint16(len(exif)+2))
	return must.Get(DataURI(slices.Concat(plain.Bytes()[:2], segments, exif, plain.Bytes()[2:])))
}

// directory has a tag for the picture's width, and then its orientation.
func directory(order binary.AppendByteOrder, mark string, value uint16) []byte {
	tiff := order.AppendUint32(order.AppendUint16([]byte(mark), 42), 8)
	for _, field := range []uint16{2, 0x0100, 3, 0, 1, 6, 0, 0x0112, 3, 0, 1, value, 0} {
		tiff = order.AppendUint16(tiff, field)
	}
	return tiff
}

// The corners are those of Exif 2.32, table 4.6.4.
func TestAPhotoIsTurnedAsItsCameraSays(t *testing.T) {
	wide, tall := image.Pt(32, 16), image.Pt(16, 32)
	for value, want := range map[uint16]struct{ size, white image.Point }{
		1: {wide, image.Pt(2, 2)}, 2: {wide, image.Pt(29, 2)}, 3: {wide, image.Pt(29, 13)}, 4: {wide, image.Pt(2, 13)},
		5: {tall, image.Pt(2, 2)}, 6: {tall, image.Pt(13, 2)}, 7: {tall, image.Pt(13, 29)}, 8: {tall, image.Pt(2, 29)}, 9: {wide, image.Pt(2, 2)},
	} {
		for _, tiff := range [][]byte{directory(binary.BigEndian, "MM", value), directory(binary.LittleEndian, "II", value)} {
			size := must.Get(Size(photo(tiff)))
			shown := must.Get(Decode(photo(tiff), size))
			if size != want.size || shown.Rect.Size() != size || shown.RGBAAt(want.white.X, want.white.Y).R < 200 {
				t.Errorf("%d in %.2s: it is %v, with %v at %v", value, tiff, size, shown.At(want.white.X, want.white.Y), want.white)
			}
		}
	}
}

func TestExifThatIsCutShortIsPassedOver(t *testing.T) {
	whole := directory(binary.BigEndian, "MM", 6)
	for length := range whole {
		if size := must.Get(Size(photo(whole[:length]))); size.X != 32 {
			t.Errorf("with %d bytes it is %v", length, size)
		}
	}
}

// It has a black dot on white.
const lossyWebP = "data:image/webp;base64,UklGRvYAAABXRUJQVlA4IOoAAADQBwCdASpgADAAPrVMoEqnJCMhrigA4BaJaQAIEDHys9bz0KkfNQSNiJf0XzR9nziAVZCGVXK/JKB/vg/BkpGdHTjwTnB8AAD++KyESj/Tw1Q/lAVP/MnfbW+6jWTA2iiraYQeCElnrVMfnt4DLwmKlgj1ZCpe6MP93Te6gNzXFowlgp0Fg9L+atR39EPgoxpCmrKup+TgHLlixVX7mG8NnaOBevwn9jPPnmEbQzIZOiynDcQiHfchsMxJ1t37IaQ0cUP75WeWTvoq2d9mC4p+7TStnN7prgyL02qD/LDFlWuE4yPn5iAAAAA="

func TestALossyWebPHasWhiteAndBlack(t *testing.T) {
	shown := must.Get(Decode(lossyWebP, must.Get(Size(lossyWebP))))
	if corner, darkest := shown.RGBAAt(1, 1), slices.Min(shown.Pix); corner != (color.RGBA{255, 255, 255, 255}) || darkest > 0 {
		t.Errorf("the corner is %v, and the darkest sample %d", corner, darkest)
	}
}
