package shapes

import (
	"context"
	"errors"
	"fmt"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/verify/internal/picture"
)

// PictureFormat is a format of pictures, by its extension.
type PictureFormat string

// The formats of pictures.
const (
	SVG  PictureFormat = "svg"
	DOT  PictureFormat = "dot"
	TikZ PictureFormat = "tikz"
)

// Panel is one instance in a picture.
type Panel struct {
	Document *files.Document
	// Solution is numbered as the instance's text numbers things. A median
	// instance with none is shown under an optimal closure.
	Solution []int
}

// Draw returns the text of a picture. An error that wraps problem.ErrTooLarge
// means that the instance has too many parts to make out.
func Draw(ctx context.Context, format PictureFormat, panel Panel) (string, error) {
	shape := Of(panel.Document)
	if shape == nil {
		return "", errors.New("there is no instance to draw")
	}
	p, err := shape.draw(ctx, panel)
	if err != nil {
		return "", err
	}
	switch format {
	case SVG:
		return p.SVG(), nil
	case DOT:
		return p.DOT(), nil
	case TikZ:
		return p.TikZ(), nil
	}
	return "", fmt.Errorf("there is no picture format %q; they are svg, dot and tikz", format)
}

// blank returns a picture with only a caption, if the instance is not too large.
func blank(doc *files.Document) (*picture.Picture, error) {
	size := doc.Size()
	caption := size.String()
	if doc.Parameter != nil {
		caption += fmt.Sprint("; k = ", *doc.Parameter)
	}
	nodes := int(size[0].Count)
	return &picture.Picture{Caption: []string{caption}}, picture.Fit(nodes, int(size.Entries())-nodes, size)
}

// inColumns lays out a picture whose first nodes belong on the left.
func inColumns(p *picture.Picture, onTheLeft int, doc *files.Document) (*picture.Picture, error) {
	p.Columns(func(i int) bool { return i < onTheLeft })
	return p, picture.Fit(len(p.Nodes), len(p.Edges), doc.Size())
}
