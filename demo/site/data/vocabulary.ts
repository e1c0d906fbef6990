export interface Category {
  tag: string;
  /** Endings for nicknames. */
  handles: string[];
  themes: string[];
}

function category(tag: string, handles: string, themes: string): Category {
  return { tag, handles: handles.split(" "), themes: themes.split(" ") };
}

export const CATEGORIES = [
  category("美食", "的厨房 爱做饭 探店记", "家常菜谱 地方美食 零食测评 减脂美食 烘焙甜品"),
  category("美妆", "的妆台 学化妆 护肤课", "日常妆容 护肤心得 口红试色 成分科普 平价好物"),
  category("时尚", "的衣橱 穿什么 搭配志", "通勤穿搭 秋冬穿搭 配饰分享 国风服饰 街头风格"),
  category("运动健身", "爱运动 练起来 跑步中", "居家健身 跑步训练 瑜伽拉伸 户外骑行 减脂计划"),
  category("科技数码", "玩数码 开箱啦 实验室", "手机测评 智能家居 桌面改造 摄影器材 数码技巧"),
  category("母婴亲子", "带娃记 一家人 育儿经", "亲子日常 辅食制作 绘本推荐 育儿知识 玩具测评"),
  category("旅行", "在路上 去远方 看世界", "城市漫步 自驾攻略 露营生活 酒店体验 小众景点"),
  category("汽车", "聊汽车 试驾记 的车库", "新车试驾 用车知识 电车资讯 选车攻略 改装分享"),
  category("萌宠", "和猫咪 遛狗中 的毛球", "猫咪日常 养宠知识 萌宠配音 宠物用品 训犬技巧"),
  category("剧情搞笑", "小剧场 有点戏 欢乐多", "搞笑剧情 职场趣事 校园故事 家庭喜剧 反转短剧"),
];

export const PERSONAS = (
  "小满 阿橙 青禾 糯米 星野 南栀 豆包 麦芽 云朵 桃桃 北辰 可乐 栗子 半夏 柚子 初九 " +
  "汤圆 木棉 阿布 松果 海盐 芋泥 白露 团子 知秋 乌龙 米粒 山竹 薄荷 元宝 晚风 布丁"
).split(" ");

/** Province and city. As on the site, the city may be empty or repeat the province. */
export const REGIONS: [string, string][] = [
  ["北京市", "北京"],
  ["上海市", ""],
  ["广东省", "广州"],
  ["广东省", "深圳"],
  ["浙江省", "杭州"],
  ["四川省", "成都"],
  ["湖南省", "长沙"],
  ["江苏省", "南京"],
  ["湖北省", "武汉"],
  ["陕西省", "西安"],
  ["福建省", "厦门"],
  ["重庆市", "重庆市"],
];

/** In rising order, each with its spellings. */
export const RATE_BUCKETS = [
  ["<0.02%"],
  ["0.02 - 0.1%", "0.02% - 0.1%"],
  ["0.1% - 0.25%"],
  ["0.25% - 0.5%"],
  ["0.5%-1%", "0.5% - 1%"],
  [">1%", "1%以上"],
];

export const SEARCH_COUNTS = ["500以下", "500 - 5,000", "5,000 - 15,000", ">15,000"];
export const A3_COUNTS = ["<5,000", "5,000 - 20,000", "20,000 - 100,000", ">100,000"];
