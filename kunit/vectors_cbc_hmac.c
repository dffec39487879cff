// SPDX-License-Identifier: GPL-2.0
/*
 * Published vectors for CBC with HMAC. No RFC has both, so each vector checks one half. RFC 3602's
 * have no tag and an empty key for HMAC. The others have no text, and 16 zeros as AES's key.
 * RFC 2404 takes its vectors from RFC 2202.
 */
#include "vectors.h"

const struct vector aes_test_cbc_hmac_vectors[] = {
	{
		"RFC 3602, case 1", CBC_SHA1,
		"06a9214036b8a15b512e03d534120006",
		"3dafba429d9eb430b422da802c9fac41",
		"53696e676c6520626c6f636b206d7367",
		"e353779c1079aeb82708942dbe77181a",
		"",
	},
	{
		"RFC 3602, case 4", CBC_SHA256,
		"56e47a38c5598974bc46903dba290349",
		"8ce82eefbea0da3c44699ed7db51b7d9",
		"a0a1a2a3a4a5a6a7a8a9aaabacadaeafb0b1b2b3b4b5b6b7b8b9babbbcbdbebf"
		"c0c1c2c3c4c5c6c7c8c9cacbcccdcecfd0d1d2d3d4d5d6d7d8d9dadbdcdddedf",
		"c30e32ffedc0774e6aff6af0869f71aa0f3af07a9a31a9c684db207eb0ef8e4e"
		"35907aa632c3ffdf868bb7b29d3d46ad83ce9f9a102ee99d49a53e87f4c3da55",
		"",
	},
	{
		"RFC 3602, case 5", CBC_SHA1,
		"90d382b410eeba7ad938c46cec1a82bf",
		"e96e8c08ab465763fd098d45dd3ff893",
		"08000ebda70a00008e9c083db95b070008090a0b0c0d0e0f1011121314151617"
		"18191a1b1c1d1e1f202122232425262728292a2b2c2d2e2f3031323334353637"
		"0102030405060708090a0b0c0d0e0e01",
		"f663c25d325c18c6a9453e194e120849a4870b66cc6b9965330013b4898dc856"
		"a4699e523a55db080b59ec3a8e4b7e52775b07d1db34ed9c538ab50c551b874a"
		"a269add047ad2d5913ac19b7cfbad4a6",
		"0000432100000001e96e8c08ab465763fd098d45dd3ff893",
	},
	{
		"RFC 3602, case 5", ESN_SHA256,
		"90d382b410eeba7ad938c46cec1a82bf",
		"e96e8c08ab465763fd098d45dd3ff893",
		"08000ebda70a00008e9c083db95b070008090a0b0c0d0e0f1011121314151617"
		"18191a1b1c1d1e1f202122232425262728292a2b2c2d2e2f3031323334353637"
		"0102030405060708090a0b0c0d0e0e01",
		"f663c25d325c18c6a9453e194e120849a4870b66cc6b9965330013b4898dc856"
		"a4699e523a55db080b59ec3a8e4b7e52775b07d1db34ed9c538ab50c551b874a"
		"a269add047ad2d5913ac19b7cfbad4a6",
		"0000432100000001e96e8c08ab465763fd098d45dd3ff893",
	},
	{
		"RFC 2202, HMAC-SHA-1 case 1", CBC_SHA1,
		"000000000000000000000000000000000b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b"
		"0b0b0b0b",
		"00000000000000000000000000000000",
		"",
		"b617318655057264e28bc0b6fb378c8ef146be00",
		"4869205468657265",
	},
	{
		"RFC 2202, HMAC-SHA-1 case 2", CBC_SHA1,
		"000000000000000000000000000000004a656665",
		"00000000000000000000000000000000",
		"",
		"effcdf6ae5eb2fa2d27416d5f184df9c259a7c79",
		"7768617420646f2079612077616e7420666f72206e6f7468696e673f",
	},
	{
		"RFC 2202, HMAC-SHA-1 case 3", CBC_SHA1,
		"00000000000000000000000000000000aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaa",
		"00000000000000000000000000000000",
		"",
		"125d7342b9ac11cd91a39af48aa17b4f63f175d3",
		"dddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddd"
		"dddddddddddddddddddddddddddddddddddd",
	},
	{
		"RFC 2202, HMAC-SHA-1 case 4", CBC_SHA1,
		"000000000000000000000000000000000102030405060708090a0b0c0d0e0f10"
		"111213141516171819",
		"00000000000000000000000000000000",
		"",
		"4c9007f4026250c6bc8414f9bf50c86c2d7235da",
		"cdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcd"
		"cdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcd",
	},
	{
		"RFC 2202, HMAC-SHA-1 case 5", CBC_SHA1,
		"000000000000000000000000000000000c0c0c0c0c0c0c0c0c0c0c0c0c0c0c0c"
		"0c0c0c0c",
		"00000000000000000000000000000000",
		"",
		"4c1a03424b55e07fe7f27be1",
		"546573742057697468205472756e636174696f6e",
	},
	{
		"RFC 2202, HMAC-SHA-1 case 6", CBC_SHA1,
		"00000000000000000000000000000000aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
		"00000000000000000000000000000000",
		"",
		"aa4ae5e15272d00e95705637ce8a3b55ed402112",
		"54657374205573696e67204c6172676572205468616e20426c6f636b2d53697a"
		"65204b6579202d2048617368204b6579204669727374",
	},
	{
		"RFC 2202, HMAC-SHA-1 case 7", CBC_SHA1,
		"00000000000000000000000000000000aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
		"00000000000000000000000000000000",
		"",
		"e8e99d0f45237d786d6bbaa7965c7808bbff1a91",
		"54657374205573696e67204c6172676572205468616e20426c6f636b2d53697a"
		"65204b657920616e64204c6172676572205468616e204f6e6520426c6f636b2d"
		"53697a652044617461",
	},
	{
		"RFC 4868, test case AUTH256-1", CBC_SHA256,
		"000000000000000000000000000000000b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b"
		"0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b",
		"00000000000000000000000000000000",
		"",
		"198a607eb44bfbc69903a0f1cf2bbdc5",
		"4869205468657265",
	},
	{
		"RFC 4868, test case AUTH256-2", CBC_SHA256,
		"000000000000000000000000000000004a6566654a6566654a6566654a656665"
		"4a6566654a6566654a6566654a656665",
		"00000000000000000000000000000000",
		"",
		"167f928588c5cc2eef8e3093caa0e87c",
		"7768617420646f2079612077616e7420666f72206e6f7468696e673f",
	},
	{
		"RFC 4868, test case AUTH256-3", CBC_SHA256,
		"00000000000000000000000000000000aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
		"00000000000000000000000000000000",
		"",
		"cdcb1220d1ecccea91e53aba3092f962",
		"dddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddd"
		"dddddddddddddddddddddddddddddddddddd",
	},
	{
		"RFC 4868, test case AUTH256-4", CBC_SHA256,
		"000000000000000000000000000000000102030405060708090a0b0c0d0e0f10"
		"1112131415161718191a1b1c1d1e1f20",
		"00000000000000000000000000000000",
		"",
		"372efcf9b40b35c2115b1346903d2ef4",
		"cdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcd"
		"cdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcd",
	},
	{
		"RFC 4868, test case PRF-1", CBC_SHA256,
		"000000000000000000000000000000000b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b"
		"0b0b0b0b",
		"00000000000000000000000000000000",
		"",
		"b0344c61d8db38535ca8afceaf0bf12b881dc200c9833da726e9376c2e32cff7",
		"4869205468657265",
	},
	{
		"RFC 4868, test case PRF-5", CBC_SHA256,
		"00000000000000000000000000000000aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
		"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
		"00000000000000000000000000000000",
		"",
		"60e431591ee0b67f0d8a26aacbf5b77f8e0bc6213728c5140546040f0ee37f54",
		"54657374205573696e67204c6172676572205468616e20426c6f636b2d53697a"
		"65204b6579202d2048617368204b6579204669727374",
	},
	{}
};
