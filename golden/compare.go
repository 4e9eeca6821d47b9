package golden

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"path/filepath"
	"slices"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/listing"
)

// difference says how a result differs from what is expected, or returns "".
// What an upgrade may change without changing a receipt does not count.
func difference(path string, want, got []byte) string {
	if bytes.Equal(want, got) {
		return ""
	}
	switch filepath.Ext(path) {
	case ".png":
		return pictureDifference(want, got)
	case ".pdf":
		wantText, wantErr := listing.PDF(want)
		gotText, gotErr := listing.PDF(got)
		if err := cmp.Or(wantErr, gotErr); err != nil {
			return "differs, and " + err.Error()
		}
		return textDifference([]byte(wantText), []byte(gotText))
	case ".json":
		return textDifference(comparableJSON(want, got))
	}
	return textDifference(want, got)
}

func textDifference(want, got []byte) string {
	lineFeeds := func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) } // Git may convert them
	changes := diff.Diff("expected", lineFeeds(want), "now", lineFeeds(got))
	if len(changes) == 0 {
		return ""
	}
	_, unified, _ := bytes.Cut(changes, []byte("\n"))
	return "differs:\n" + string(bytes.TrimSpace(unified))
}

// comparableJSON returns both without the table of labels, and got without the fields that want lacks.
func comparableJSON(want, got []byte) (stored, now []byte) {
	wantTree, wantErr := jsontree.Read(want)
	gotTree, gotErr := jsontree.Read(got)
	if wantErr != nil || gotErr != nil || wantTree.Get("order") == nil { // it is no receipt data
		return want, got
	}
	wantTree.Kids = slices.DeleteFunc(wantTree.Kids, func(field jsontree.Node) bool { return field.Key == "i18n" })
	keepFields(gotTree, wantTree)
	write := func(tree *jsontree.Node) []byte { return append(jsontree.Indent(tree.Append(nil)), '\n') }
	return write(wantTree), write(gotTree)
}

// keepFields leaves a tree with only the fields that its model has, in the model's order.
func keepFields(tree, model *jsontree.Node) {
	switch {
	case tree.Kind == jsontree.Array && model.Kind == jsontree.Array:
		for i := range min(len(tree.Kids), len(model.Kids)) {
			keepFields(&tree.Kids[i], &model.Kids[i])
		}
	case tree.Kind == jsontree.Object && model.Kind == jsontree.Object:
		var kept []jsontree.Node
		for i := range model.Kids {
			if field := tree.Get(model.Kids[i].Key); field != nil {
				keepFields(field, &model.Kids[i])
				kept = append(kept, *field)
			}
		}
		tree.Kids = kept
	}
}

// pictureDifference compares pixels. A grey picture equals a coloured one of the same brightness.
func pictureDifference(want, got []byte) string {
	wantPicture, wantErr := png.Decode(bytes.NewReader(want))
	gotPicture, gotErr := png.Decode(bytes.NewReader(got))
	if err := cmp.Or(wantErr, gotErr); err != nil {
		return "differs, and " + err.Error()
	}
	bounds := wantPicture.Bounds()
	if size := gotPicture.Bounds(); size != bounds {
		return fmt.Sprintf("differs: it is %d×%d pixels, and was %d×%d", size.Dx(), size.Dy(), bounds.Dx(), bounds.Dy())
	}
	_, wasGrey := wantPicture.(*image.Gray)
	changed := 0
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			if !isSameColour(wantPicture.At(x, y), gotPicture.At(x, y), wasGrey) {
				changed++
			}
		}
	}
	if changed == 0 {
		return ""
	}
	return fmt.Sprintf("differs in %d pixels", changed)
}

func isSameColour(want, got color.Color, wasGrey bool) bool {
	if color.NRGBAModel.Convert(want) == color.NRGBAModel.Convert(got) {
		return true
	}
	const rounding = 2 // of blending in three channels rather than in one
	brightness := func(c color.Color) int { return int(color.GrayModel.Convert(c).(color.Gray).Y) }
	gap := brightness(want) - brightness(got)
	return wasGrey && -rounding <= gap && gap <= rounding
}
