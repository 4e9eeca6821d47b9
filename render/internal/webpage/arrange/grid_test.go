package arrange_test

import "testing"

func TestGridTracks(t *testing.T) {
	columns := func(template string) string { return "display:grid;grid-template-columns:" + template + ";" }
	expect(t, map[string]string{
		container(columns("20px 1fr 3fr"), "", "", ""):                               "a 0,0 20x0; b 20,0 20x0; c 40,0 60x0",
		container(columns("auto 1fr")+"gap:4px", "|ab", ""):                          "a 0,0 12x10; ab@0,0; b 16,0 84x10",
		container(columns("auto auto"), "|abcde", ""):                                "a 0,0 65x10; abcde@0,0; b 65,0 35x10",
		container(columns("1fr 1fr"), "|abcdefghij", ""):                             "a 0,0 60x10; abcdefghij@0,0; b 60,0 40x10",
		container(columns("repeat(2,minmax(0,1fr))"), "|abcdefghij", ""):             "a 0,0 50x10; abcdefghij@0,0; b 50,0 50x10",
		container(columns("repeat(auto-fill,minmax(30px,1fr))"), ""):                 "a 0,0 33x0",
		container(columns("repeat(auto-fit,minmax(30px,1fr))"), ""):                  "a 0,0 100x0",
		container(columns("10% 20px")+"justify-content:end", "", ""):                 "a 70,0 10x0; b 80,0 20x0",
		container(columns("10px 20px")+"direction:rtl", "", ""):                      "a 90,0 10x0; b 70,0 20x0",
		container("display:grid;height:30px;place-items:center", "|a"):               "a 47,10 6x10; a@47,10",
		container("display:grid;min-height:50px;grid-template-rows:1fr 8px", "", ""): "a 0,0 100x42; b 0,42 100x8",
	})
}

func TestGridPlacement(t *testing.T) {
	const grid = "display:grid;grid-template-columns:10px 10px;grid-auto-rows:5px;"
	expect(t, map[string]string{
		container(grid, "", "grid-column:1/-1", ""):                                     "a 0,0 10x5; b 0,5 20x5; c 0,10 10x5",
		container(grid+"grid-auto-flow:dense", "", "grid-column:span 2", ""):            "a 0,0 10x5; c 10,0 10x5; b 0,5 20x5",
		container(grid, "grid-row:span 2", "", ""):                                      "a 0,0 10x10; b 10,0 10x5; c 10,5 10x5",
		container(grid, "", "grid-row:1"):                                               "a 10,0 10x5; b 0,0 10x5",
		container(grid, "grid-column:2", "grid-column:1"):                               "a 10,0 10x5; b 0,5 10x5",
		container(grid+"grid-auto-flow:column", "", ""):                                 "a 0,0 10x5; b 10,0 10x5",
		container(grid+"grid-template-areas:'x y' 'z y'", "grid-area:y", "grid-area:z"): "a 10,0 10x10; b 0,5 10x5",
	})
}
