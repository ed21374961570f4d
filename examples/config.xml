<?xml version='1.0' encoding='UTF-8'?>
<!-- Comments, quotes and spacing all survive an edit. -->
<config>
  <servers>
    <server name='web'  public='yes'>
      <port>8080</port>
    </server>

    <server name='db'>
      <port>5432</port> <!-- not reachable from outside -->
    </server>
  </servers>
</config>
