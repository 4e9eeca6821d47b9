package fonts

import (
	"runtime"
	"testing"
	"weak"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestAThemeFaceIsFreedOnceItLeavesTheCache(t *testing.T) {
	face := must.Get(Parse(Embedded(true, false).TTF, RegularWeight))
	if face.forShaping() == nil {
		t.Fatal("the face cannot be shaped")
	}
	shaping := weak.Make(face.forShaping())
	runtime.GC()
	if shaping.Value() != nil {
		t.Error("its parsed font is still held")
	}
}
