#include "tests/formats/summary.h"

static void reads_python(void **state) {
    (void)state;
    static const Case cases[] = {
        {"a.py",
         "class A:\n    t = [0x80, 0b01, 12]  # 3, 4\n    def f(self):\n        self.u = bytearray([1, 2])",
         "t=80 01 0C self.u=01 02"},
        {"a.py", "\"\"\"t = [9, 9]\"\"\"\nif a:\n    t = [1, 1]\nelse:\n    t = [2, 2]", "t=01 01 t=02 02"},
        {"a.py", "luts = {\"red\": [@L], 'black': (@L)}", "luts['red']=L luts['black']=L"},
        {"a.py", "luts[\"red\"] = [1, 2]", "luts[\"red\"]=01 02"},
        {"a.py", "t: bytes = np.array([1, 2], dtype=np.uint8)\nu = array(\"B\", [3, 4])", "t=01 02 u=03 04"},
        {"a.py", "t = (b\"\\x80\"  # row\n  b\"\\x48\")", "t=80 48"},
        {"a.py", "t = b'\\x02\"\"f\\n\\'\\0\\101'", "t=02 22 22 66 0A 27 00 41"},
        {"a.py", "t = bytes.fromhex(\"80 48\" \"0a\")", "t=80 48 0A"},
        {"a.py", "T = const(3)\nt = [T] * 2 + 2 * [T + 1] + [7 // 2]", "t=03 03 04 04 03"},
        {"a.py", "A = [1, 2]\nt = A + [3]\nu = [*A, 4]\nv = bytes(A)", "A=01 02 t=01 02 03 u=01 02 04"},
        {"a.py", "t = b\"\\x01\" + bytes(2) + b\"\\x02\" * 2", "t=01 00 00 02 02"},
        {"a.py", "T = 1\nt = [T, 0]\nT = 2\nu = [T, 0]", "t=01 00 u=02 00"},
        {"a.py", "Model(\"a\", lut=(@L), width=122)", "lut=L"},
        {"a.py", "def full():\n    return b\"@X\"", "full=L"},
        {"a.py", "START = b\"\\x12\\x80\\x00\\x14\" b\"\\x32\\x00\\x99\" b\"@X\"", "START=L"},
        {"a.py", "S = b\"\\x12\\x80\\x14\\x32\\x1e\" + b\"\\x11\" * 30",
         "S=11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11 11"},
        {"a.py", "t = b'\\x80\\\n  \\x48'", "t=80 20 20 48?table-misaligned"},
    };
    check_cases(cases, COUNT_OF(cases));
}

static void refuses_python_that_must_run(void **state) {
    (void)state;
    static const Case cases[] = {
        {"a.py", "if a:\n    T = 1\nelse:\n    T = 2\nt = [0, 0, T]", "t!needs-compiler"},
        {"a.py", "A, B = 1, 2\nt = [0, 0, B]", "t!needs-compiler"},
        {"a.py", "T = 1\nt = [0, 0, other.T]", "t!needs-compiler"},
        {"a.py", "T = 1\ndef f(T):\n    t = [0, 0, T]\nu = [0, 0, T]", "t!needs-compiler u=00 00 01"},
        {"a.py", "T = 1\nfor T in range(5): pass\nt = [0, 0, T]", "t!needs-compiler"},
        {"a.py", "class A:\n    T = 1\nt = [0, 0, A.T]\nu = [0, 0, B.T]", "t=00 00 01 u!needs-compiler"},
        {"a.py", "lut = bytes(x ^ 1 for x in [@L])", "lut!needs-compiler"},
        {"a.py", "lut = swap([@L])", "lut!needs-compiler"},
        {"a.py", "t = [1, 2]\ndel t[0]", "t!needs-compiler"},
        {"a.py", "t = [1, 2][::-1]", "t!needs-compiler"},
        {"a.py", "t = list(reversed([1, 2]))", "t!needs-compiler"},
        {"a.py", "t = [1, 2] + other", "t!needs-compiler"},
        {"a.py", "lut = header + [@L]", "lut!needs-compiler"},
        {"a.py", "t = [1, 2]\nt.append(3)", "t!needs-compiler"},
        {"a.py", "t = [1, 2]\nt += [3]", "t!needs-compiler"},
        {"a.py", "class A:\n    def f(self):\n        self.t[0] = 5\n    t = [1, 2]", "t!needs-compiler"},
        {"a.py", "BASE = [@L]\ndef f():\n    lut = list(BASE)\n    lut[60] = 5", "BASE=L lut!needs-compiler"},
        {"a.py", "def f():\n    t = [1, 2]\ndef g():\n    t = other()\n    t[0] = 1", "t=01 02"},
        {"a.py", "lut = pack(rows)", "lut!needs-compiler"},
        {"a.py", "t = [1, 2, -1]", "t!range"},
        {"a.py", "t = [1, 2, 010]", "t!syntax"},
    };
    check_cases(cases, COUNT_OF(cases));
}

static void reads_the_rest(void **state) {
    (void)state;
    static const Case cases[] = {
        {"a.rs",
         "#[rustfmt::skip]\npub(crate) const T: [u8; 3] = [010, 0b1_0u8, N as u8];\nconst N: usize = 4;",
         "T=0A 02 04"},
        {"a.rs",
         "/* a /* b */ [9, 9] */ fn f<'a>() {} static T: &'static [u8] = &[1, 2]; const U: Lut = [7; 2];",
         "T=01 02 U=07 07"},
        {"a.rs", "const T: &[u8] = b\"\\x01\\\n    \\x02\";", "T=01 02"},
        {"a.rs", "#[cfg(a)]\nconst T: [u8; 2] = [1, 1];\n#[cfg(b)]\nconst T: [u8; 3] = [2, 2];",
         "T=01 01 T=02 02?table-declared-size"},
        {"a.rs", "fn f() { let mut t = [1, 2]; t[0] = 3; }", "t!needs-compiler"},
        {"a.rs", "fn full() -> &[u8] { &[@L] }", "full=L"},
        {"a.go", "const (\n  A byte = iota + 1\n  B\n)\nvar t = [3]uint8{A, B, 1<<2 + 1}", "t=01 02 05"},
        {"a.go", "var Panel = Opts{\n  Width: 122,\n  FullUpdate: LUT{@L},\n}", "Panel.FullUpdate=L"},
        {"a.go", "func f() {\n  t := [4]byte{1: 5, 6}\n}", "t=00 05 06 00"},
        {"a.js", "const t = new Uint8Array([1, 2])\nexport const u = Uint8Array.of(...t, 3);",
         "t=01 02 u=01 02 03"},
        {"a.js", "const t = Buffer.from('8048', 'hex'); const u = [1, 2].map(x => x + 1);",
         "t=80 48 u!needs-compiler"},
        {"a.json", "{\"full\": {\"lut\": [@L]}}", "full['lut']=L"},
        {"a.cs",
         "class A { const byte N = 010; static readonly byte[] T = {1, N}; byte[] U = new byte[] {3, 4}; }",
         "T=01 0A U=03 04"},
        {"a.cs", "class A { static ReadOnlySpan<byte> Lut => [@L]; }", "Lut=L"},
        {"a.java", "class A { static final int N = 010; final byte[] T = {0x41, (byte) 0xB0, N, -2}; }",
         "T=41 B0 08 FE"},
        {"a.kt", "val t = byteArrayOf(1, 0xB0.toByte())", "t=01 B0"},
        {"a.ex", "defmodule A do\n  def lut(:full) do\n    <<@L>>\n  end\nend", "lut=L"},
        {"a.dts",
         "/ { epd@0 { #address-cells = <1>; full { lut = [10 0A a81e]; }; partial { lut = [01], [02]; }; }; "
         "};",
         "full/lut=10 0A A8 1E partial/lut=01 02"},
        {"a.overlay", "#define N 3\n&epd { lut-default = /bits/ 8 <0x10 N (1 + 1)>; };",
         "epd/lut-default=10 03 02"},
        {"a.overlay", "&epd { lut = [10 0x0A]; };", "epd/lut!syntax"},
        {"a.ini", ":H,EPD\n:L,2,32\n10,0A\n:l,3,32\n01,02\n#", "L=10 0A l=01 02?table-declared-size"},
    };
    check_cases(cases, COUNT_OF(cases));
}

static void tells_the_language_without_a_file_name(void **state) {
    (void)state;
    static const Case cases[] = {
        {"<stdin>", "uint8_t t[] = {0x01, 010};", "t=01 08"},
        {"<stdin>", "const T: [u8; 2] = [1, 010];", "T=01 0A"},
        {"<stdin>", "# a table\nLUT = [@L]", "LUT=L"},
        {"<stdin>", "full { lut = [@H]; };", "full/lut=L"},
    };
    check_cases(cases, COUNT_OF(cases));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_python),
        cmocka_unit_test(refuses_python_that_must_run),
        cmocka_unit_test(reads_the_rest),
        cmocka_unit_test(tells_the_language_without_a_file_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
