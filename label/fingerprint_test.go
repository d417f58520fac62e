package label

import (
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
)

func TestBuildsThatRoundOtherwiseHaveOtherFingerprints(t *testing.T) {
	got := []string{arithmetic("amd64", false), arithmetic("amd64", true), arithmetic("arm64", true), arithmetic("riscv64", true)}
	if want := []string{"", "-amd64-fma", "-arm64", "-riscv64"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	info, _ := debug.ReadBuildInfo()
	want := slices.ContainsFunc(info.Settings, func(s debug.BuildSetting) bool { return s.Key == "GOAMD64" && s.Value >= "v3" })
	if runtime.GOARCH == "amd64" && fuses(0x1p-30) != want {
		t.Errorf("fusing is not %t in this build", want)
	}
}
