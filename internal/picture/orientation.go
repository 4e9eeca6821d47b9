package picture

import (
	"bytes"
	"encoding/binary"
	"image"
	"io"

	"github.com/receiptgen/receiptgen/internal/datauri"
)

// orientation is how a camera has stored a picture, by Exif's numbers. 0 and 1 are upright.
type orientation uint16

func (o orientation) liesOnItsSide() bool { return o >= 5 }

// orientationOf reads that of the JPEG in a data: URI.
func orientationOf(uri string) orientation {
	const marker, exifSegment, startOfScan = 0xff, 0xe1, 0xda
	jpeg := datauri.Open(uri)
	var head [4]byte
	if _, err := io.ReadFull(jpeg, head[:2]); err != nil {
		return 0
	}
	for {
		if _, err := io.ReadFull(jpeg, head[:]); err != nil || head[0] != marker || head[1] == startOfScan {
			return 0
		}
		segment, _ := io.ReadAll(io.LimitReader(jpeg, int64(binary.BigEndian.Uint16(head[2:]))-2)) // a short one ends the loop
		if tiff, isExif := bytes.CutPrefix(segment, []byte("Exif\x00\x00")); isExif && head[1] == exifSegment {
			return orientationIn(tiff)
		}
	}
}

// orientationIn searches the first directory of Exif's data.
func orientationIn(tiff []byte) orientation {
	const header, entrySize, tag, largest = 8, 12, 0x0112, 8
	if len(tiff) < header {
		return 0
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tiff[min(int64(order.Uint32(tiff[4:])), int64(len(tiff)-2)):]
	entries := directory[2:]
	for range min(int(order.Uint16(directory)), len(entries)/entrySize) {
		if value := order.Uint16(entries[8:]); order.Uint16(entries) == tag && value <= largest {
			return orientation(value)
		}
		entries = entries[entrySize:]
	}
	return 0
}

// upright returns a picture as it is meant to be seen.
func (o orientation) upright(stored *image.RGBA) *image.RGBA {
	if o <= 1 {
		return stored
	}
	size := stored.Rect.Size()
	shown := image.NewRGBA(stored.Rect)
	if o.liesOnItsSide() {
		shown = image.NewRGBA(image.Rect(0, 0, size.Y, size.X))
	}
	isFromRight, isFromBelow := o == 2 || o == 3 || o == 7 || o == 8, o == 3 || o == 4 || o == 6 || o == 7
	for y := range size.Y {
		for x := range size.X {
			to := image.Pt(x, y)
			if isFromRight {
				to.X = size.X - 1 - x
			}
			if isFromBelow {
				to.Y = size.Y - 1 - y
			}
			if o.liesOnItsSide() {
				to = image.Pt(to.Y, to.X)
			}
			shown.SetRGBA(to.X, to.Y, stored.RGBAAt(x, y))
		}
	}
	return shown
}
