package report_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/mutants"
	"github.com/reducheck/reducheck/verify/paper"
	"github.com/reducheck/reducheck/verify/report"
)

func page(t *testing.T) string {
	t.Helper()
	claims := testenv.Must(paper.Claims("erratum-2", "lemma-3", "gap/values"))
	claims = append(claims, testenv.Must(mutants.All("nonblocker-to-median/hub-shortcut"))[0].Claims()[3])
	r := testenv.Must(verify.Run(t.Context(), verify.Options{Settings: verify.Settings{Seed: 4, Cases: 30}}, claims...))
	r.Claims[0].Statement = `<img src="x" onerror="document.title='run'">`
	var text strings.Builder
	testenv.Must(0, report.Write(&text, r))
	return text.String()
}

func TestThePageStandsAloneAndWorksInABrowser(t *testing.T) {
	html := page(t)
	for _, want := range []string{"1.670", "With a hub", "reducheck verify lemma-3 --seed 4 --cases 30", `id="refuted"`, "Squares are facilities", `fill="#b91c1c" fill-opacity`, "Gap-ETH"} {
		if !strings.Contains(html, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if found := regexp.MustCompile(`<script|<img|href="http|url\([^#]|ZgotmplZ`).FindString(html); found != "" {
		t.Errorf("the page has %q", found)
	}

	dir := t.TempDir()
	path := filepath.Join(dir, "report.html")
	testenv.Must(0, os.WriteFile(path, []byte(html), 0o600))
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--enable-logging=stderr", "--user-data-dir=" + filepath.Join(dir, "profile"), "--dump-dom", "file://" + path,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root without it.
	}
	dom := testenv.Run(t, "chromium", args...)
	sideBySide := regexp.MustCompile(`(?s)<figure><svg[^>]*>.*?>Source: nonblocker.*?>Target: median.*?</svg>`)
	drawn := strings.Count(dom, "</svg>") >= 3 && sideBySide.MatchString(dom)
	harmed := strings.Contains(dom, "CONSOLE") || strings.Contains(dom, "<img")
	if !strings.Contains(dom, "<title>reducheck: refuted</title>") || !drawn || harmed {
		t.Errorf("Chromium shows %.3000s", dom)
	}
}
