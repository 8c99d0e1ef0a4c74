"""The words near a quantity that decide a close call, by language and topic.

Every language is searched for on every page. Each entry holds stems in lower case, which match at
the start of a word; a stem that ends in $ is a whole word. Chinese, Japanese and Korean match
anywhere. The topics are these:

time … sequence     What a quantity of this kind measures.
hex … status        What a look-alike is about, by its name in `units.spellings`.
label               Before a number, it makes a name of it.
citation            Before a number, it cites a law.
lead, follow, and   Small words before an amount, after one, and between the last two of a list.
hour                Before a time of day.
connector           Beside a voltage, it makes the name of a pin of it.
naming              Before a quantity, it makes a label or a menu entry of it.
default … example   Signs of a value that has to be typed.
"""

KEYWORDS = {
    "en": {
        "time": "time delay interval period duration wait sleep every$ second minute hour day week "
        "latenc expir ttl retention retain elaps took$ take last poll retry retries window ago$ "
        "faster slower deadline heartbeat idle pause backoff hold$ press$ boot refresh schedul "
        "older later overnight incubat forecast",
        "length": "long length wide width tall height high$ deep depth distan away apart cable "
        "wire altitude elevation radius diameter thick meter metre above below feet$ foot$ range "
        "accura resolution",
        "mass": "weigh mass$ gram heav lighter payload carb ingredient dose thrust",
        "temperature": "temp$ temperat kelvin celsius fahrenheit melt boil freez heat cool warm "
        "cold hot$ thermal ambient degree bak oven preheat incubat fridge white",
        "electric": "current amp fuse charg suppl power draw volt watt rated rating batter motor "
        "regulator psu adapter relay ac$ dc$ breaker consum dissipat solar load$",
        "volume": "liter litre volume tank bottle water fluid liquid flask syringe fuel",
        "force": "force newton thrust tension pull torque pressur tire tyre pump air$ valve vacuum",
        "energy": "energy joule",
        "magnetic": "magnet tesla mri$ induct henr choke",
        "data": "byte size sector buffer cache block page packet memory header payload storage "
        "baud bandwidth bitrate link$",
        "level": "gain attenuat signal noise snr loud volume sound loss level amplif audio",
        "angle": "angle rotat turn tilt degree phase azimuth slope spin fan$ fans$ motor speed "
        "centrifug",
        "concentration": "molar concentrat solution buffer stock dilut",
        "conductance": "conduct siemens admittance suscept salinity synap",
        "sequence": "dna$ pcr$ read$ reads$ sequenc primer genom fragment",
        "hex": "0x hex regist address offset opcode interrupt bios",
        "compass": "lat$ latitude lon$ longitude coordinate",
        "millions": "param model llm token users people dollar revenue resist pull- thermist",
        "cells": "lipo li-ion cell batter quad$ brushless motor",
        "jargon": "orbital electron$ electrons$ shell dimension embedding lte$ network",
        "acronym": "request api$ quota package basis",
        "bits": "bit$ bits$ binary mask zero ones$ complement",
        "clock": "o'clock morning evening night$ noon am$ pm$ utc$ open$ close$",
        "status": "http status error code respon return",
        "label": "fig$ figs$ figure table tab$ section chapter appendix annex item step rule pin$ "
        "pins$ rev$ revision version model type class phase stage case$ note$ equation example "
        "exercise part$ parts$ panel option form$ room gate slot bank$ port$ channel level$ tier "
        "layer grade group series mode$ no$ number line$ row$ column family clause article "
        "paragraph subsection schedule$ regulation title$ page$ gpio firmware",
        "citation": "art$ arts$ artt$ article section sections subsection paragraph clause",
        "lead": "for$ every$ after$ within$ than$ about$ around$ approx roughly$ near$ "
        "of$ to$ is$ at$ "
        "be$ was$ by$ over$ under$ least$ most$ only$ from$ until$ per$ each$ max min$ minimum "
        "between$ with$ add$",
        "follow": "of$ in$ on$ at$ to$ for$ per$ with$ from$ is$ are$ was$ by$ but$ if$ when$ as$ "
        "than$ over$ each$ between$ before$ after$ so$ that$ which$ has$ plus$ less$ across$",
        "and": "and$ or$",
        "hour": "at$",
        "connector": "pin$ pins$ pad$ pads$ jumper header terminal led$",
        "naming": "marked$ labeled$ labelled$ named$ called$ select$ choose$ click$",
        "default": "default",
        "setting": "set$ sets$ setting value$ values$ accept specif enter$ typed$ pass$ option "
        "parameter flag$ format$ written$ config argument",
        "example": "example e.g such$ like$",
    },
    "de": {
        "time": "zeit dauer intervall verzöger wart sekunde minute stunde alle$ lief",
        "length": "läng lang$ breit höhe hoch$ tief abstand entfern kabel reichweite",
        "mass": "gewicht masse wieg kohlenhydrat zutaten",
        "temperature": "temperatur grad$ ofen heiz kühl",
        "electric": "strom spannung leistung netzteil sicherung lade akku verbrauch phase",
        "volume": "wasser inhalt volumen",
        "data": "speicher größe",
        "citation": "artikel absatz paragraf",
        "label": "abb$ abbildung tabelle abschnitt kapitel artikel absatz nummer nr$ anlage satz$",
        "lead": "für$ von$ bis$ mit$ ca$ etwa$ nach$ bei$ über$ unter$ auf$",
        "and": "und$ oder$",
        "hour": "um$",
        "connector": "anschluss klemme",
        "default": "standardwert standardmäßig voreinstell vorgabe",
        "setting": "wert$ einstell",
        "example": "beispiel z.b",
    },
    "fr": {
        "citation": "alinéa",
        "time": "temps durée délai seconde heure attend pendant toutes$",
        "length": "longueur largeur hauteur profond distance portée câble",
        "mass": "poids masse pèse ingrédient",
        "temperature": "température chauff",
        "electric": "courant tension puissance aliment consomm",
        "volume": "eau$ lait$",
        "data": "mémoire taille octet stockage",
        "label": "tableau chapitre étape alinéa",
        "hour": "à$ vers$ dès$",
        "lead": "de$ environ$ pour$ avec$ après$ sur$",
        "follow": "de$ et$ pour$",
        "and": "et$ ou$",
        "connector": "broche",
        "default": "défaut",
        "setting": "valeur paramètre",
        "example": "exemple",
    },
    "es": {
        "citation": "artículo apartado",
        "time": "tiempo duración segundo minuto hora espera cada$ durante",
        "length": "longitud largo ancho altura distancia alcance profund",
        "mass": "peso masa$ ingrediente",
        "temperature": "horno grados",
        "electric": "corriente tensión voltaje potencia alimenta batería pila",
        "volume": "agua litro",
        "data": "memoria tamaño",
        "label": "figura tabla sección capítulo paso artículo",
        "lead": "hasta$ unos$ con$ entre$",
        "and": "y$ o$",
        "hour": "las$",
        "default": "defecto predetermin",
        "setting": "valor parámetro",
        "example": "ejemplo",
    },
    "pt": {
        "citation": "artigo",
        "time": "tempo duração",
        "length": "comprimento largura distância altitude",
        "mass": "massa",
        "electric": "corrente tensão potência bateria fonte",
        "label": "tabela seção passo artigo",
        "hour": "às$ das$",
        "default": "padrão",
        "example": "exemplo",
    },
    "it": {
        "citation": "articol",
        "time": "durata secondi minuti ore$ ogni$",
        "length": "lunghezza larghezza altezza distanza",
        "temperature": "forno gradi",
        "electric": "tensione potenza",
        "label": "tabella sezione capitolo",
        "lead": "di$ circa$",
        "default": "predefinit",
        "example": "esempio",
    },
    "ru": {
        "time": "врем задерж секунд минут час интервал кажд",
        "length": "длин ширин высот расстоян глубин",
        "mass": "вес масс",
        "temperature": "температур нагре",
        "electric": "ток напряж мощност питани аккумулятор",
        "data": "памят размер",
        "label": "рис таблиц раздел глава шаг стать",
        "lead": "до$ от$ около$ на$",
        "and": "и$ или$",
        "default": "умолчани",
        "setting": "значени параметр",
        "example": "например пример",
    },
    "zh": {
        "time": "时间 時間 延迟 延时 间隔 超时 等待 每 秒 分钟 小时 周期 耗时",
        "length": "长 宽 高度 距离 深度 半径 直径 范围",
        "mass": "重 质量 克 用量",
        "temperature": "温度 加热 烤箱",
        "electric": "电流 电压 功率 电源 供电 电池 输出 充电",
        "volume": "水 容量 油",
        "data": "内存 字节 大小 存储",
        "hex": "寄存器 地址 十六进制",
        "millions": "参数量 模型",
        "label": "图 表$ 第",
        "and": "和 或",
        "connector": "引脚 管脚 端子",
        "default": "默认 預設 缺省",
        "setting": "设置 设为 配置 参数 取值",
        "example": "例如 示例 比如",
    },
    "ja": {
        "time": "間隔 遅延 待 毎",
        "length": "長さ 幅 高さ 距離 深さ 範囲",
        "mass": "質量",
        "electric": "電流 電圧 電力 電源 電池 出力 充電",
        "data": "メモリ バイト サイズ",
        "hex": "レジスタ アドレス",
        "label": "図",
        "connector": "ピン",
        "default": "デフォルト 既定 初期値",
        "setting": "設定 指定",
    },
    "ko": {
        "time": "시간 지연 간격",
        "length": "길이 거리 높이",
        "mass": "무게",
        "temperature": "온도",
        "electric": "전류 전압 전원 전력",
        "default": "기본값",
        "setting": "설정",
    },
}
