<?xml version="1.0" encoding="utf-8"?>
<KeePassFile>
  <Meta>
    <RecycleBinEnabled>True</RecycleBinEnabled>
    <RecycleBinUUID>AAAAAAAAAAAAAAAAAAAAAw==</RecycleBinUUID>
    <Binaries><Binary ID="0">dGV4dA==</Binary></Binaries>
  </Meta>
  <Root>
    <Group>
      <UUID>AAAAAAAAAAAAAAAAAAAAAQ==</UUID>
      <Name>Root</Name>
      <Group>
        <UUID>AAAAAAAAAAAAAAAAAAAAAg==</UUID>
        <Name>Work</Name>
        <Entry>
          <UUID>AAAAAAAAAAAAAAAAAAAABA==</UUID>
          <Times><LastModificationTime>2024-01-01T00:00:00Z</LastModificationTime></Times>
          <String><Key>KP2A_URL_1</Key><Value>b.example</Value></String>
          <String><Key>Password</Key><Value ProtectInMemory="True"> &amp;amp; é </Value></String>
          <String><Key>TimeOtp-Secret-Base32</Key><Value>OZQXK3DUFV2GK43UFVVWK6JNGIYGE6LU</Value></String>
          <String><Key>Title</Key><Value>Bank</Value></String>
          <String><Key>URL</Key><Value>a.example</Value></String>
          <Binary><Key>a.txt</Key><Value Ref="0"/></Binary>
          <History>
            <Entry>
              <UUID>AAAAAAAAAAAAAAAAAAAABA==</UUID>
              <Times><LastModificationTime>2020-01-01T00:00:00Z</LastModificationTime></Times>
              <String><Key>Password</Key><Value ProtectInMemory="True">old</Value></String>
              <String><Key>Title</Key><Value>Bank</Value></String>
            </Entry>
          </History>
        </Entry>
      </Group>
      <Group>
        <UUID>AAAAAAAAAAAAAAAAAAAAAw==</UUID>
        <Name>Lixeira</Name>
        <Entry>
          <UUID>AAAAAAAAAAAAAAAAAAAABQ==</UUID>
          <String><Key>Password</Key><Value>{REF:P@I:00000000000000000000000000000004}</Value></String>
          <String><Key>TOTP Seed</Key><Value>OZQXK3DUFV2GK43UFVVWK6JNGIYGE6LU</Value></String>
          <String><Key>TOTP Settings</Key><Value>30;S</Value></String>
          <String><Key>Title</Key><Value>Clone</Value></String>
        </Entry>
      </Group>
    </Group>
  </Root>
</KeePassFile>
