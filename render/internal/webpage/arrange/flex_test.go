package arrange_test

import (
	"fmt"
	"strings"
	"testing"
)

func container(style string, items ...string) string {
	html := `<div style="` + style + `">`
	for i, item := range items {
		own, content, _ := strings.Cut(item, "|")
		html += fmt.Sprintf(`<x-%c style="%s">%s</x-%[1]c>`, 'a'+i, own, content)
	}
	return html + "</div>"
}

func TestFlexItemsShareTheMainAxis(t *testing.T) {
	const flex, small = "display:flex;", "width:20px;height:4px;"
	expect(t, map[string]string{
		container(flex+"gap:10px", "flex:1", "flex:2"):                                          "a 0,0 30x0; b 40,0 60x0",
		container(flex, "flex:1;max-width:10px", "flex:1"):                                      "a 0,0 10x0; b 10,0 90x0",
		container(flex, "flex:.25"):                                                             "a 0,0 25x0",
		container(flex, "width:150px", "width:50px"):                                            "a 0,0 75x0; b 75,0 25x0",
		container(flex, "flex:0 0 90px", "width:50px|abcd"):                                     "a 0,0 90x10; b 90,0 24x10; abcd@90,0",
		container(flex, "flex:0 0 90px", "min-width:0|abcd"):                                    "a 0,0 90x10; b 90,0 10x10; abcd@90,0",
		container(flex+"justify-content:space-between", small, small):                           "a 0,0 20x4; b 80,0 20x4",
		container(flex+"justify-content:space-around", small, small):                            "a 15,0 20x4; b 65,0 20x4",
		container(flex+"justify-content:space-evenly", small, small):                            "a 20,0 20x4; b 60,0 20x4",
		container(flex+"justify-content:center", small, small+"margin-left:auto"):               "a 0,0 20x4; b 80,0 20x4",
		container(flex+"flex-direction:row-reverse", small, small):                              "a 80,0 20x4; b 60,0 20x4",
		container(flex+"direction:rtl", small+"order:1", small):                                 "b 80,0 20x4; a 60,0 20x4",
		container(flex+"flex-flow:wrap;gap:2px", "width:90px;height:1px", small):                "a 0,0 90x1; b 0,3 20x4",
		container(flex+"flex-direction:column;min-height:50px", "flex:1", small):                "a 0,0 100x46; b 0,46 20x4",
		container(flex+"width:fit-content;justify-content:end;gap:5px", "flex:0 0 30px", small): "a 0,0 30x4; b 35,0 20x4",
	})
}

func TestFlexItemsAlignAcross(t *testing.T) {
	const flex, tall = "display:flex;", "height:20px"
	expect(t, map[string]string{
		container(flex, tall, "margin:2px"):                                        "a 0,0 0x20; b 2,2 0x16",
		container(flex+"align-items:center", tall, "height:4px", "align-self:end"): "a 0,0 0x20; b 0,8 0x4; c 0,20 0x0",
		container(flex+"align-items:baseline", "padding-top:8px|a", "|b"):          "a 0,0 6x18; a@0,8; b 6,8 6x10; b@6,8",
		container(flex+"flex-direction:column;align-items:end", "|ab"):             "a 88,0 12x10; ab@88,0",
		container(flex+"height:30px", "margin:auto"):                               "a 50,15 0x0",
	})
}
