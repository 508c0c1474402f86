package classroom

import (
	"crypto/ed25519"
	"encoding/base64"
	"os"
	"path/filepath"
	"strings"
	"testing"

	gossh "golang.org/x/crypto/ssh"
)

func TestKeysAsPuTTYSavesThem(t *testing.T) {
	public, _, _ := ed25519.GenerateKey(nil)
	key, _ := gossh.NewPublicKey(public)
	wire := base64.StdEncoding.EncodeToString(key.Marshal())
	block := "---- BEGIN SSH2 PUBLIC KEY ----\r\nComment: \"a long \\\r\nname\"\r\n" + wire[:64] + "\r\n" + wire[64:] + "\r\n---- END SSH2 PUBLIC KEY ----\r\n"
	read := func(text string) (keySet, error) {
		path := filepath.Join(t.TempDir(), "keys")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return readKeys(path)
	}
	if keys, err := read(block + block); err != nil || !keys.has(key) {
		t.Errorf("the key was not read: %v", err)
	}
	for text, want := range map[string]string{block + "nonsense": "keys:7:1: this is not a public key", "PuTTY-User-Key-File-3: ssh-ed25519": "Save public key"} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
