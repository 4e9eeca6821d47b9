package arrange_test

import (
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
)

func expect(t *testing.T, cases map[string]string) {
	t.Helper()
	pagetest.Expect(t, pagetest.Unpaged, cases)
}

// picture is 2 pixels wide and 1 high.
const picture = `src="data:image/svg+xml,<svg width='2' height='1'/>"`

func TestBlockWidths(t *testing.T) {
	expect(t, map[string]string{
		`<x-a style="margin:0 10px;padding:5px">`:                        "a 10,0 80x10",
		`<x-a style="width:50%;padding:5px;border:1px solid">`:           "a 0,0 62x12",
		`<x-a style="width:50%;padding:5px;box-sizing:border-box">`:      "a 0,0 50x10",
		`<x-a style="max-width:40px;margin:auto">`:                       "a 30,0 40x0",
		`<x-a style="width:10px;min-width:20px;margin-left:auto">`:       "a 80,0 20x0",
		`<x-a style="width:calc(100% - 30px);aspect-ratio:2">`:           "a 0,0 70x35",
		`<x-a style="width:fit-content;padding:0 10%">abc`:               "a 0,0 38x10; abc@10,0",
		`<x-a style="width:min-content">ab c`:                            "a 0,0 12x20; ab@0,0; c@0,10",
		`<div dir=rtl><x-a style="width:20px;margin-right:5px">`:         "a 75,0 20x0",
		`<center><x-a style="width:20px">`:                               "a 40,0 20x0",
		`<x-a style="height:40px"><x-b style="height:50%">`:              "a 0,0 100x40; b 0,0 100x20",
		`<x-a><x-b style="height:50%">`:                                  "a 0,0 100x0; b 0,0 100x0",
		`<body><x-a style="height:50%">`:                                 "a 0,0 100x50",
		`<x-a style="height:50px;max-height:30px;align-content:end">a`:   "a 0,0 100x30; a@0,20",
		`<img style="display:block;width:40px" ` + picture + `>`:         "img 0,0 40x20",
		`<img style="display:block;height:9px" ` + picture + `>`:         "img 0,0 18x9",
		`<img style="display:block;min-height:5px" ` + picture + `>`:     "img 0,0 10x5",
		`<img style="display:block" width=200 height=8 ` + picture + `>`: "img 0,0 200x8",
	})
}

func TestMarginsCollapse(t *testing.T) {
	const a = `<x-a style="height:10px;margin-bottom:20px"></x-a>`
	expect(t, map[string]string{
		a + `<x-b style="margin-top:5px;height:1px">`:                                    "a 0,0 100x10; b 0,30 100x1",
		a + `<x-b style="margin-top:-5px;height:1px">`:                                   "a 0,0 100x10; b 0,25 100x1",
		a + `<div style="margin:30px"></div><x-b style="height:1px">`:                    "a 0,0 100x10; b 0,40 100x1",
		`<x-a><x-b style="margin:7px 0;height:1px"></x-b></x-a><x-c style="height:1px">`: "a 0,7 100x1; b 0,7 100x1; c 0,15 100x1",
		`<x-a style="padding:1px 0"><x-b style="margin:7px 0;height:1px">`:               "a 0,0 100x17; b 0,8 100x1",
		`<x-a style="overflow:hidden"><x-b style="margin:7px 0;height:1px">`:             "a 0,0 100x15; b 0,7 100x1",
		`<x-a style="min-height:30px"><x-b style="margin-bottom:50px;height:1px">`:       "a 0,0 100x51; b 0,0 100x1",
		`<p>a`:       "a@0,10",
		`<body><p>a`: "a@0,0",
	})
}

func TestFloats(t *testing.T) {
	const left, right = `<x-a style="float:left;width:70px;height:15px"></x-a>`, `<x-b style="float:right;width:40px;height:5px"></x-b>`
	expect(t, map[string]string{
		left + right:                                          "a 0,0 70x15; b 60,15 40x5",
		left + `<div>aa bb cc dd ee</div>`:                    "a 0,0 70x15; aa bb@70,0; cc dd@70,10; ee@0,20",
		left + `<div>abcdefgh</div>`:                          "a 0,0 70x15; abcdefgh@0,15",
		left + `<x-c style="clear:left">`:                     "a 0,0 70x15; c 0,15 100x0",
		left + `<x-c style="clear:right">`:                    "a 0,0 70x15; c 0,0 100x0",
		left + `<x-c style="overflow:hidden;height:1px">`:     "a 0,0 70x15; c 70,0 30x1",
		left + `<x-c style="overflow:hidden;width:31px">`:     "a 0,0 70x15; c 0,15 31x0",
		`<x-c>` + left:                                        "c 0,0 100x0; a 0,0 70x15",
		`<x-c style="display:flow-root">` + left:              "c 0,0 100x15; a 0,0 70x15",
		`ab` + right:                                          "b 60,0 40x5; ab@0,0",
		`abcdefghijk` + right:                                 "abcdefghijk@0,0; b 60,10 40x5",
		left + `<br clear=all>a`:                              "a 0,0 70x15; a@0,15",
		`<x-c style="float:left">` + right + right + `</x-c>`: "c 0,0 80x5; b 40,0 40x5; b 0,0 40x5",
	})
}

func TestPositions(t *testing.T) {
	const holder = `<x-a style="position:relative;margin:10px;height:40px;border:2px solid">`
	const held = "a 10,10 80x44; "
	expect(t, map[string]string{
		holder + `<x-b style="position:absolute;right:1px;bottom:2px">ab`:                                                        held + "b 75,40 12x10; ab@75,40",
		holder + `<x-b style="position:absolute;inset:5px">`:                                                                     held + "b 17,17 66x30",
		holder + `<x-b style="position:absolute;inset:0;margin:auto;width:6px;height:4px">`:                                      held + "b 47,30 6x4",
		holder + `<x-b style="position:fixed;left:50%;top:0">`:                                                                   held + "b 50,0 0x0",
		`ab<x-b style="position:absolute"></x-b><x-c style="position:absolute;display:inline">`:                                  "ab@0,0; b 0,10 0x0; c 12,0 0x0",
		`<x-a style="position:relative;right:5px;bottom:3px"></x-a>`:                                                             "a -5,-3 100x0",
		`<div style="display:flex;height:20px;justify-content:center;align-items:end"><x-b style="position:absolute;width:4px">`: "b 48,20 4x0",
	})
}
