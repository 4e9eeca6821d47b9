package page

import (
	"math/rand/v2"
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/flow"
)

// A shaded row of two columns, whose lines differ in height.
func randomTallBand(random *rand.Rand) flow.Band {
	band := flow.Band{Items: []flow.Item{{Shape: &flow.Fill{}}}}
	for range 2 {
		y, lineHeight := 0.0, float64(8+random.IntN(8))
		for range 1 + random.IntN(200) {
			band.Items = append(band.Items, flow.Item{Y: y, Height: lineHeight, Shape: &flow.Text{}})
			y += lineHeight
		}
		band.Height = max(band.Height, y)
	}
	band.Items[0].Height = band.Height
	return band
}

func TestATallBandLosesNothingAcrossPages(t *testing.T) {
	const pageHeight = 300
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		band := randomTallBand(random)
		lines, shaded := map[flow.Shape]bool{}, 0.0
		for number, page := range paginate([]flow.Band{band}, pageHeight) {
			if height := flow.Height(page); height > pageHeight {
				t.Fatalf("page %d is %g high", number+1, height)
			}
			for i, item := range page[0].Items {
				switch {
				case isFill(item) != (i == 0):
					t.Fatalf("page %d: the shade is not painted first, once", number+1)
				case isFill(item):
					shaded += item.Height
				case lines[item.Shape] || item.Y < 0 || item.Y+item.Height > pageHeight:
					t.Fatalf("page %d: a line at %g is repeated or off the page", number+1, item.Y)
				default:
					lines[item.Shape] = true
				}
			}
		}
		if len(lines) != len(band.Items)-1 || shaded != band.Height {
			t.Fatalf("%d of %d lines, %g of %g shaded", len(lines), len(band.Items)-1, shaded, band.Height)
		}
	}
}
